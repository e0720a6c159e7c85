// The least that a WebGL2 renderer would do for the grid: its nodes as single pixels, with no edges and no run.
import { blankPage } from "./browser.mjs";

/** Runs in the page. */
function film({ side, width, height, seconds }) {
  const canvas = document.createElement("canvas");
  canvas.width = width;
  canvas.height = height;
  document.body.append(canvas);
  const gl = canvas.getContext("webgl2", {
    alpha: false,
    antialias: false,
    depth: false,
  });
  if (!gl) return undefined;
  const program = gl.createProgram();
  const sources = [
    [
      gl.VERTEX_SHADER,
      "attribute vec2 at; void main() { gl_Position = vec4(at, 0, 1); gl_PointSize = 1.0; }",
    ],
    [
      gl.FRAGMENT_SHADER,
      "uniform lowp vec4 color; void main() { gl_FragColor = color; }",
    ],
  ];
  for (const [type, source] of sources) {
    const shader = gl.createShader(type);
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  gl.useProgram(program);
  // A square in the middle of the canvas, whose coordinates run from -1 to 1 each way.
  const places = [];
  for (let row = 0; row < side; row++) {
    for (let column = 0; column < side; column++) {
      const x = (2 * column) / side - 1;
      const y = (2 * row) / side - 1;
      places.push((x * height) / width, y);
    }
  }
  gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ARRAY_BUFFER, new Float32Array(places), gl.STATIC_DRAW);
  gl.enableVertexAttribArray(0);
  gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, 0);
  const color = gl.getUniformLocation(program, "color");
  const pixel = new Uint8Array(4);
  return bench.film(seconds, (frame) => {
    gl.clear(gl.COLOR_BUFFER_BIT);
    gl.uniform4f(color, (frame % 16) / 16, 0, 0, 1);
    gl.drawArrays(gl.POINTS, 0, side * side);
    // Reading a pixel back proves that the frame was drawn, and not merely queued.
    gl.readPixels(
      width / 2,
      height / 2,
      1,
      1,
      gl.RGBA,
      gl.UNSIGNED_BYTE,
      pixel,
    );
    if (gl.getError() === gl.NO_ERROR) bench.seen.pictures++;
  });
}

/** Frames a second, or nothing without WebGL2. */
export async function webglRate(side, size, seconds) {
  const page = await blankPage();
  const result = await page.evaluate(film, { side, ...size, seconds });
  await page.close();
  return result?.rate;
}
