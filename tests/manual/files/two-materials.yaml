slicegraph: 1
nodes:
  part:   {use: parts/placed, expose: true}
  limits: {use: solve.limits}
  cusp:   {use: metric.cusp, in: {mesh: part, limits: limits}}
  coarse: {use: metric.sum, in: {costs: [cusp]}}
  fine:
    use: metric.slice_formula
    in: {mesh: part, limits: limits, costs: [cusp]}
    with: {error: cusp / 2 + 0.04}
  plan:   {use: solve.coherent, in: {costs: [coarse, fine], limits: limits}, with: {switches: [coarse>fine], layers: 200}}
  save:   {use: write.plan, in: {plan: plan}}
