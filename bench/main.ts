// `npm run bench` measures fast-interp beside its peers, and redraws docs/figures.
import { availableParallelism, cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { setThreads } from 'fast-interp';
import { drawFigure, type Figure } from './figures.js';
import { progress } from './output.js';
import { PYTHON_WITH_GDAL } from './peers/gdal.js';
import { setUpOpenCV, setUpSharp } from './peers/images.js';
import { d3, reprojectWithGeowarp } from './peers/maps.js';
import { hasCompiler } from './peers/native.js';
import { fitCommonsCubic, fitCubicSpline, setUpBicubic, setUpLinear } from './peers/npm.js';
import { resizeWithPica } from './peers/resizers.js';
import { scipyVersion, stopScipy } from './peers/scipy.js';
import { setUpReslice } from './peers/vtk.js';
import { accuracy } from './sections/accuracy.js';
import { awkwardMaps } from './sections/awkward-maps.js';
import { overOneChannel } from './sections/channels.js';
import { copies } from './sections/copies.js';
import { files } from './sections/files.js';
import { holes } from './sections/holes.js';
import { listedAxes } from './sections/interpn.js';
import { inverting } from './sections/invert.js';
import { means } from './sections/means.js';
import { peakMemory } from './sections/memory.js';
import { methods } from './sections/methods.js';
import { besideNative } from './sections/native.js';
import { onePoint } from './sections/one-point.js';
import { overheads } from './sections/overheads.js';
import { byBatchSize, byGridSize } from './sections/peers.js';
import { reprojecting } from './sections/reproject.js';
import { resizing } from './sections/resize.js';
import { reslice } from './sections/reslice.js';
import { shaderData } from './sections/shaders.js';
import { turning } from './sections/turn.js';
import { windFeatures } from './sections/wind.js';

const options = { wind: { type: 'string' }, help: { type: 'boolean' } } as const;
const { values: flags, positionals } = parseArgs({ options, allowPositionals: true });

const SECTIONS: Readonly<Record<string, () => unknown>> = {
  points: onePoint,
  small: overheads,
  wind: () => windFeatures(flags.wind),
  channels: overOneChannel,
  holes,
  resize: resizing,
  turn: turning,
  reproject: reprojecting,
  maps: awkwardMaps,
  reslice,
  copies,
  interpn: listedAxes,
  invert: inverting,
  files,
  shaders: shaderData,
  methods,
  means,
  native: besideNative,
  grids: byGridSize,
  batches: byBatchSize,
  memory: peakMemory,
  accuracy,
};

const unknown = positionals.find((name) => !Object.hasOwn(SECTIONS, name));
if (flags.help || unknown) {
  if (unknown) console.error(`There is no section "${unknown}".`);
  console.log(`Usage: npm run bench -- [SECTION...] [--wind FILE.npy]

  SECTION  any of ${Object.keys(SECTIONS).join(', ')} (default: all)
  --wind   a float32 wind field of shape [181, 360, 2], in place of the synthetic one`);
  process.exit(unknown ? 2 : 0);
}

console.log(
  `${cpus()[0]?.model}, ${availableParallelism()} cores, Node ${process.version}${scipyVersion && `, scipy ${scipyVersion}`}`,
);
const peers = {
  'A C compiler (cc)': hasCompiler,
  scipy: scipyVersion,
  'Python with GDAL, netCDF4, xarray and zarr': PYTHON_WITH_GDAL,
  'ndarray-linear-interpolate': setUpLinear,
  'bicubic-interpolate': setUpBicubic,
  'cubic-spline': fitCubicSpline,
  'commons-math-interpolation': fitCommonsCubic,
  '@kitware/vtk.js': setUpReslice,
  '@techstark/opencv-js': setUpOpenCV,
  sharp: setUpSharp,
  pica: resizeWithPica,
  geowarp: reprojectWithGeowarp,
  'd3-geo': d3,
};
for (const [name, isInstalled] of Object.entries(peers)) {
  if (!isInstalled) console.log(`${name} is not installed, so its figures are left out.`);
}

try {
  for (const name of positionals.length > 0 ? positionals : Object.keys(SECTIONS)) {
    setThreads(1);
    const figures = ((await SECTIONS[name]()) ?? []) as Figure[];
    // The figures are comparisons, so those in the docs are not replaced by ones without the peer.
    for (const figure of scipyVersion ? figures : []) {
      drawFigure(figure);
      progress(`drew docs/figures/${figure.file}.svg`);
    }
  }
} finally {
  stopScipy();
}
