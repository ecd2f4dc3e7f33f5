import { Data3DTexture, DataTexture, LinearFilter, RedFormat, ShaderMaterial, Vector3 } from "three";
import { stops } from "./colours";

const heightSamples = 4096;

const vertexShader = `
  varying vec3 place;
  void main() {
    place = position;
    gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
  }`;

const fragmentShader = `
  uniform sampler2D byHeight;
  uniform highp sampler3D byPlace;
  uniform float top;
  uniform vec3 corner, size, stops[${stops.length}];
  uniform bool showWeights, ghost;
  varying vec3 place;
  void main() {
    vec3 normal = normalize(cross(dFdx(place), dFdy(place)));
    // A step's tread takes the colour of the layer that it belongs to.
    float height = place.z / top - normal.z * ${1 / heightSamples};
    float share = showWeights ? texture(byPlace, (place - corner) / size).r : texture(byHeight, vec2(height, 0.5)).r;
    vec3 colour = stops[0];
    for (int i = 1; i < ${stops.length}; i++) colour = mix(colour, stops[i], clamp(share * ${stops.length - 1}.0 - float(i - 1), 0.0, 1.0));
    float light = max(0.0, dot(mat3(viewMatrix) * normal, vec3(-0.36, 0.48, 0.8)));
    // The white share lets the shape show in dark colours too.
    gl_FragColor = ghost ? vec4(vec3(0.25, 0.3, 0.38) + 0.4 * light, 0.16) : vec4(colour * (0.5 + 0.45 * light) + 0.3 * light * light * (1.0 - colour.g), 1.0);
  }`;

/** Colours a surface or a stack by a value for each layer, or by weights in space. */
export class PartMaterials {
  private readonly heights = new Uint8Array(heightSamples);
  private readonly uniforms = {
    byHeight: { value: new DataTexture(this.heights, heightSamples, 1, RedFormat) },
    byPlace: { value: gridTexture(new Uint8Array(1), 1, 1, 1) },
    top: { value: 1 },
    corner: { value: new Vector3() },
    size: { value: new Vector3(1, 1, 1) },
    stops: { value: stops.map((stop) => new Vector3(...stop).divideScalar(255)) },
    showWeights: { value: false },
  };

  readonly solid = this.material(false);
  readonly ghost = this.material(true);

  /** `shares` are places on the scale, one for each layer. */
  colourByHeight(boundaries: number[], shares: number[]): void {
    const top = boundaries[shares.length];
    shares.forEach((share, layer) => {
      this.heights.fill(Math.round(255 * share), Math.max(0, Math.round(boundaries[layer] / top * heightSamples)),
        Math.round(boundaries[layer + 1] / top * heightSamples));
    });
    this.uniforms.byHeight.value.needsUpdate = true;
    this.uniforms.top.value = top;
    this.uniforms.showWeights.value = false;
  }

  /** From the server's grid; without one, all weights are 1. */
  colourByPlace(grid: ArrayBuffer | undefined): void {
    const headBytes = 36;
    const [nx, ny, nz, x, y, z, cell] = grid ? new Float32Array(grid, 0, headBytes / 4) : [1, 1, 1, 0, 0, 0, 1];
    this.uniforms.byPlace.value.dispose();
    this.uniforms.byPlace.value = gridTexture(grid ? new Uint8Array(grid, headBytes) : new Uint8Array(1), nx, ny, nz);
    this.uniforms.corner.value.set(x, y, z);
    this.uniforms.size.value.set(nx, ny, nz).multiplyScalar(cell);
    this.uniforms.showWeights.value = true;
  }

  private material(ghost: boolean): ShaderMaterial {
    const uniforms = { ...this.uniforms, ghost: { value: ghost } };
    return new ShaderMaterial({ uniforms, vertexShader, fragmentShader, transparent: ghost, depthWrite: !ghost });
  }
}

function gridTexture(cells: Uint8Array, nx: number, ny: number, nz: number): Data3DTexture {
  const texture = new Data3DTexture(cells, nx, ny, nz);
  texture.format = RedFormat;
  texture.minFilter = texture.magFilter = LinearFilter;
  texture.needsUpdate = true;
  return texture;
}
