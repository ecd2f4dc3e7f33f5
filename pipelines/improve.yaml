slicegraph: 1
about: Your slicer's project, or a model, back with better layers in the same time.
expose: true
params:
  machine: {default: stock, preset: machines}
  max_change: {default: 0.05}
  every_count: {default: false}
  steady: {default: 1}
  only_if_better: {default: true}
  curve: {default: false}
  embed_settings: {default: false}
nodes:
  project: {use: parts/project, with: {purpose: improve}}
  first:   {use: parts/plate, in: [project.plate], with: {usual_metric: threemf.built}, quiet: true}
  others:  {use: parts/plate, each: {plate: project.others}, with: {usual_metric: threemf.built, curve: false}, quiet: true}
  written: {use: threemf.handoff, with: {file: plan.3mf},
            in: [project, project.plate, project.others, first.mesh, first.plan, first.printer, first.outcome, outcomes: others]}
  results: {use: parts/results, in: [first.mesh, written.plan, first.yardstick, first.family, first.uniform, first.weights, others: others.mesh], quiet: true}
outputs:
  plan: written
