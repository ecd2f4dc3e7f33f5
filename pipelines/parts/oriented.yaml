slicegraph: 1
about: A part, scaled as it stands in its file, and then set on the bed in its best pose. Several objects each get their own.
expose: true
inputs: [mesh]
nodes:
  sized:    {use: model.place, in: [mesh], with: {up: z}}
  objects:  {use: orient.objects, in: [mesh: sized]}
  search:   {use: parts/search, each: {mesh: objects}}
  arranged: {use: orient.arrange, in: [objects: search.mesh]}
outputs:
  mesh: arranged
