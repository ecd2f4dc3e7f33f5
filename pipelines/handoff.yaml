slicegraph: 1
about: A 3MF with the part and its plan, for PrusaSlicer, OrcaSlicer or Bambu Studio to print.
expose: true
params:
  machine: {default: filament, preset: machines}
  max_change: {default: 0.05}
  every_count: {default: false}
nodes:
  project: {use: parts/project, with: {purpose: hand_off}}
  # The curve is for the first plate.
  first:   {use: parts/plate, in: [project.plate], with: {usual_metric: volume_error}}
  others:  {use: parts/plate, each: {plate: project.others}, with: {usual_metric: volume_error, curve: false}, quiet: true}
  written: {use: threemf.handoff, with: {file: plan.3mf},
            in: [project, project.plate, project.others, first.mesh, first.plan, first.printer, first.outcome, outcomes: others]}
  results: {use: parts/results, in: [first.mesh, written.plan, first.yardstick, first.family, first.uniform, first.weights, others: others.mesh]}
outputs:
  plan: written
