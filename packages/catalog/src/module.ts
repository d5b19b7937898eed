import type { Field, Image, RunOptions, Series } from '@fieldloom/core';
import type { Wavefunction } from '@fieldloom/mopac';
import type { Layer, RenderOptions } from '@fieldloom/render';
import type { PackedField } from '@fieldloom/zip-io';
import type { Host } from './format.js';
import type { OptionTable, OptionValues, ValuesOf } from './options.js';

/** The most time steps or frames that an option may ask for. Each may become a file. */
export const MAX_MADE_STEPS = 10_000;

/** What files hold and modules pass on. */
export type Data = Field | Image;

/** A figure that is yet to be drawn. The user's picture options override `options`. */
export interface Picture {
  readonly layers: readonly (Data | Layer)[];
  readonly options?: RenderOptions;
  /** What a scene file calls each layer. */
  readonly names?: readonly (string | undefined)[];
  /** Whether it only labels an image, which a PNG file then still holds pixel for pixel. */
  readonly keepsPixels?: boolean;
}

/** A result that is read rather than drawn. */
export interface Report {
  /** What `--json` prints. */
  readonly figures: unknown;
  /** What is printed otherwise. */
  readonly text: string;
}

/** What each kind of port carries. An input is converted to its port's kind. */
export interface PortValues {
  field: Field;
  image: Image;
  /** A field or an image, as it comes. */
  data: Data;
  picture: Picture;
  /** An image whose pixels or bands are signals, as the module's `direction` option says. */
  signals: Image;
  figures: Report;
  /** Time steps, each made when it is asked for. A single field is a series of one. */
  series: Series<Field>;
  /** A field of which any array may be compressed. It is inflated on its way to a port of any other kind. */
  packed: PackedField;
  /** A molecule with its orbitals, which only a MOPAC file gives. For inputs. */
  wavefunction: Wavefunction;
  /** A file's name. An input is passed on unread. An output names a file that the module has saved, and is printed. */
  path: string;
}

/** The name of a kind of port. */
export type PortKind = keyof PortValues;

/** Anything that passes through a port. */
export type PortValue = PortValues[PortKind];

/** An input or an output of a module. */
export interface PortDescription {
  readonly kind: PortKind;
  readonly summary: string;
  /** An input that may be left out, or an output that is computed only if it is wanted. */
  readonly optional?: boolean;
  /** For an output: running the module without it makes no sense. */
  readonly required?: boolean;
  /** It takes or gives a list. Only the last positional port can. */
  readonly many?: boolean;
  /** For an input: it is given by a flag of its name, as `--mask FILE` is, rather than by position. */
  readonly named?: boolean;
  /** For an output: if no output is named, it is saved under the input's name with this before the extension. */
  readonly suffix?: string;
  /** For an input: a table of columns is taken as curves, not as an image. */
  readonly curves?: boolean;
  /** For an input that is a series: a name may stand for numbered files, one for each step. */
  readonly numbered?: boolean;
  /** The one file format that the port reads or writes. */
  readonly format?: string;
}

/** Ports by name, in command-line order. */
export type PortTable = Readonly<Record<string, PortDescription>>;

/** Values by port name. */
export type PortRecord = Readonly<Record<string, PortValue | readonly PortValue[] | undefined>>;

type Carried<Port extends PortDescription> = Port extends { many: true }
  ? readonly PortValues[Port['kind']][]
  : PortValues[Port['kind']];

type ValuesAt<Ports extends PortTable> = {
  readonly [Name in keyof Ports]:
    Carried<Ports[Name]> | (Ports[Name] extends { optional: true } ? undefined : never);
};

/** What a module runs in. */
export interface RunContext extends RunOptions {
  /** The base name of the first input's file, if it came from one. */
  readonly sourceName?: string;
  /** The same for every input. */
  readonly sourceNames?: readonly (string | undefined)[];
  readonly host: Host;
  /** Whether anything will use an output. */
  readonly wants: (output: string) => boolean;
  /** Whether it will be used for more than a figure or a scene that the module composes. */
  readonly wantsData: (output: string) => boolean;
}

/** What a module is told when it composes a figure. */
export interface PictureRequest {
  /** The name of the output to draw. */
  readonly output: string;
  /** The inputs in order, as they were before conversion to their ports' kinds. */
  readonly sources: readonly Data[];
  /** For an output that is a series: the step to draw. */
  readonly step: number;
  /** Whether it is for a scene file, which keeps the data's coordinates and has no title. */
  readonly isScene: boolean;
  readonly context: RunOptions;
}

type Composed = Picture | undefined | Promise<Picture | undefined>;

/** What is said of a module, apart from its ports and options. */
export interface ModuleText {
  readonly name: string;
  /** Its names in AVS or Khoros. */
  readonly aliases?: readonly string[];
  /** One line. */
  readonly summary: string;
  /** Markdown: the formula and the conventions. */
  readonly details?: string;
  /** Each way in which it departs from the original module's manual. */
  readonly departures?: readonly string[];
  /** Commands that run in the folder of example data. */
  readonly examples: readonly string[];
}

/** Everything about a module. Commands, help and reference pages derive from this. */
export interface ModuleDescription extends ModuleText {
  readonly inputs: PortTable;
  readonly outputs: PortTable;
  readonly options: OptionTable;
  /** Loads the module's code and runs it. `inputs` already have their ports' kinds. */
  readonly run: (inputs: PortRecord, options: OptionValues, context: RunContext) => Promise<PortRecord>;
  /** Whether, under these options, the output is just the input. A whole series can then pass through. */
  readonly copies?: (options: OptionValues) => boolean;
  /** The figure of an output, if the module composes one rather than have that output drawn alone. */
  readonly picture?: (ports: PortRecord, options: OptionValues, about: PictureRequest) => Composed;
  /** Whether scene files get the layers of that figure too. */
  readonly composesScenes?: boolean;
}

interface Definition<
  Library,
  Inputs extends PortTable,
  Outputs extends PortTable,
  Options extends OptionTable,
> extends ModuleText {
  readonly inputs: Inputs;
  readonly outputs: Outputs;
  readonly options?: Options;
  readonly copies?: (options: OptionValues) => boolean;
  /** Imports the code, so that only the commands that use it pay for it. */
  readonly load?: () => Promise<Library>;
  readonly run: (
    library: Library,
    inputs: ValuesAt<Inputs>,
    options: ValuesOf<Options> & RunContext,
  ) => ValuesAt<NoInfer<Outputs>> | Promise<ValuesAt<NoInfer<Outputs>>>;
  readonly picture?: (
    ports: ValuesAt<Inputs> & ValuesAt<Outputs>,
    options: ValuesOf<Options>,
    about: PictureRequest,
  ) => Composed;
  readonly composesScenes?: boolean;
}

/** Describes a module. The types of `run`'s arguments and result follow from the ports and options. */
export function defineModule<
  Library,
  const Inputs extends PortTable,
  const Outputs extends PortTable,
  const Options extends OptionTable = Record<never, never>,
>(definition: Definition<Library, Inputs, Outputs, Options>): ModuleDescription {
  const { load, run, picture, options = {}, ...rest } = definition;
  return {
    ...rest,
    options,
    run: async (inputs, values, context) =>
      run((await load?.()) as Library, inputs as ValuesAt<Inputs>, {
        ...(values as ValuesOf<Options>),
        ...context,
      }),
    picture: picture as ModuleDescription['picture'],
  };
}

/** Modules that belong together in help and in the reference. */
export interface ModuleGroup {
  readonly title: string;
  /** The package that exports each module as a function, under its name in camelCase. */
  readonly library?: string;
  /** Markdown that holds for every module of the group. */
  readonly notes?: string;
  readonly modules: readonly ModuleDescription[];
}
