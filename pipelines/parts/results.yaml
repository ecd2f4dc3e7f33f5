slicegraph: 1
about: Writes plan.json and report.html.
inputs: [plan, mesh, plan.family, plan.uniform, plan.weights, plan.yardstick, plan.outcome, comparison, contours, sections, layers, paths, masks, others]
params:
  report: {default: true, about: Whether to write report.html.}
  report_sections: {about: "Nodes that each add a section to the report, from its plan or its part.", optional: true, family: report}
  figures: {about: "Python functions or nodes that give further figures, for run.json and a sweep's table.", optional: true}
nodes:
  plan_json: {use: write.plan, in: [plan, yardstick]}
  pictures:  {use: report.pictures, when: $report, in: [mesh]}
  more:      {use: [$report_sections], when: $report, offer: [plan, mesh], expose: true}
  figures:   {use: [$figures], offer: [plan, mesh, weights, layers, toolpaths: paths, masks], expose: true}
  report:
    use: report.html
    when: $report
    in: [plan, mesh, family, uniform, yardstick, outcome, comparison, weights, contours, pictures, others, sections: [sections, more]]
