slicegraph: 1
about: From a scan of a print, and from measured times, to a table of errors and a machine's corrections.
expose: true
params:
  scan: {optional: true}
  times: {optional: true}
  plan: {about: "The plan.json or the G-code that the scanned part was printed by.", optional: true}
  machine: {about: "The file of the machine that printed it, for the corrections that it had then.", optional: true, preset: machines}
  report: {default: true, about: Whether to write report.html and unexplained.png.}
nodes:
  mesh:        {use: parts/solid, when: $scan}
  plan:        {use: solve.read_plan, when: $scan, with: {path: $plan}}
  fit:         {use: calibrate.fit, when: $scan, in: [mesh, plan]}
  table:       {use: calibrate.table, in: [fit], with: {file: table.csv}}
  corrections: {use: calibrate.corrections, in: [fit], with: {file: corrections.yaml}}
  report:      {use: calibrate.report, when: $report, in: [fit, mesh, table], expose: false}
