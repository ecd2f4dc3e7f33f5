slicegraph: 1
about: What to write in place of names that are gone, and the words in a fault that it is added to.

removed:
  "give the node that plans 'timed_by: NODE', where NODE writes the file":
    ["node 'solve.trials'", "node 'fdm.time'", "node 'resin.time'", "'parts/fdm_time'", "input 'file_times'", "input 'uniform_times'"]
  "use parts/cost and parts/plan":
    ["'parts/least_error'", "'parts/planned'", "'parts/exact_fewest'", "node 'solve.best'", "node 'solve.task'", "node 'solve.hold'"]
  "use metric.bounded": ["'parts/topology'", "node 'metric.tolerances'", "node 'metric.overhangs'"]
  "use solve.outcome": ["node 'solve.yardstick'"]
  "machine.limits refuses a part that does not fit": ["node 'machine.fit'"]
  "wire that to the report node of its family, such as fdm.report, and wire that node to 'sections'":
    ["html has no input 'toolpaths'", "results.yaml has no input 'toolpaths'", "html has no input 'boards'", "results.yaml has no input 'boards'",
     "html has no input 'poses'", "results.yaml has no input 'poses'", "html has no input 'faces'", "results.yaml has no input 'faces'"]
