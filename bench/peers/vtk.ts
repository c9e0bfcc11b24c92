// vtk.js's vtkImageReslice, with which medical viewers cut a volume on the CPU.

/** A square of pixels in a volume: its first one, and the steps to the next, in nodes. */
export interface Plane {
  readonly corner: readonly number[];
  readonly right: readonly number[];
  readonly down: readonly number[];
  readonly pixels: number;
}

interface Factory<Instance> {
  newInstance(settings: object): Instance;
}

interface Image {
  getPointData(): { setScalars(scalars: object): void; getScalars(): { getData(): Uint16Array } };
}

interface Reslice {
  setInputData(image: Image): void;
  getOutputData(): Image;
}

const load = <Instance>(path: string): Promise<Factory<Instance> | undefined> =>
  import(`@kitware/vtk.js/${path}.js`).then(
    (module) => module.default,
    () => undefined,
  );

const DataArray = await load<object>('Common/Core/DataArray');
const ImageData = await load<Image>('Common/DataModel/ImageData');
const ImageReslice = await load<Reslice>('Imaging/Core/ImageReslice');

const INTERPOLATION_MODES = { 1: 1, 3: 2 } as const;

/** Sets up on a cube, and returns a function that cuts it. */
export const setUpReslice =
  DataArray &&
  ImageData &&
  ImageReslice &&
  ((values: Uint16Array, nodes: number, k: 1 | 3): ((plane: Plane) => Uint16Array) => {
    const volume = ImageData.newInstance({ extent: [0, nodes - 1, 0, nodes - 1, 0, nodes - 1] });
    volume.getPointData().setScalars(DataArray.newInstance({ values }));
    return ({ corner, right, down, pixels }) => {
      // Its first axis is the fastest.
      const [x, y, origin] = [right, down, corner].map((vector) => vector.toReversed());
      const filter = ImageReslice.newInstance({
        interpolationMode: INTERPOLATION_MODES[k],
        resliceAxes: [...x, 0, ...y, 0, 0, 0, 1, 0, ...origin, 1],
        outputDimensionality: 2,
        outputOrigin: [0, 0, 0],
        outputSpacing: [1, 1, 1],
        outputExtent: [0, pixels - 1, 0, pixels - 1, 0, 0],
      });
      filter.setInputData(volume);
      return filter.getOutputData().getPointData().getScalars().getData();
    };
  });
