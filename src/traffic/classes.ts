// Named groups of flows, each with its own required rate, power and traffic.
import { listOf } from '../kernel/arrays.js';
import { keyedUniform } from '../kernel/keyed-random.js';
import type { RandomStreams } from '../kernel/random.js';
import { InputError } from '../modules/errors.js';
import { suggest } from '../modules/nearest-name.js';
import { param } from '../modules/param.js';
import type { Parameter, ValueOf } from '../modules/parameter.js';
import type { AssignNeeds, FlowKind } from '../network/network.js';
import { sourceParameters, trafficModule } from './settings.js';

const ROUNDING = 1e-9;

const flowClass = param.section(
  {
    share: param.optional(
      param.number({
        min: 0,
        max: 1,
        help: 'This share of the flows that no class lists, drawn anew in each run.',
      }),
    ),
    kind: param.optional(
      param.choice(['cue', 'd2d'], { help: 'With `share`: takes it from the flows of this kind alone.' }),
    ),
    flows: param.optional(
      param.list(param.text(), { min: 1, help: 'The ids of its flows, in place of `share`.' }),
    ),
    requiredRate: param.optional(param.rate({ min: 0, help: 'Q. Default: radio.requiredRate.' })),
    power: param.optional(
      param.power({ above: 0, max: 1e4, help: "A sender's budget. Default: radio.uePower." }),
    ),
    traffic: param.optional({
      ...trafficModule,
      slot: undefined,
      help: "What its flows have to send. Default: the scenario's traffic.",
    }),
    deadline: {
      ...sourceParameters.deadline,
      help: "Its packets' deadline, in place of that of its traffic.",
    },
  },
  {
    check({ share, kind, flows }, fault) {
      if ((share === undefined) === (flows === undefined))
        fault(
          flows ? 'flows' : 'share',
          'expected either share or flows, to say which flows belong to the class',
        );
      else if (kind && flows) fault('kind', 'applies only with share');
    },
  },
);

export type FlowClass = ValueOf<typeof flowClass>;
export type Classes = ReadonlyMap<string, FlowClass>;

const byName = param.mapping(flowClass, {
  help: 'Classes of flows, by name. The keys below go under a name, as in `classes.video.share`.',
});

export const classSettings: Parameter<Classes | undefined> = param.optional({
  ...byName,
  expected: 'a mapping of names to classes',
  fields: flowClass.fields,
  read(raw, reader) {
    const faultsBefore = reader.faults;
    const classes = byName.read(raw, reader);
    if (reader.faults === faultsBefore)
      checkClasses(classes, (message, ...keys) => reader.at(...keys).fault(message));
    return classes;
  },
} satisfies Parameter<Classes>);

function checkClasses(classes: Classes, fault: (message: string, ...keys: string[]) => void): void {
  const listedBy = new Map<string, string>();
  const taken = { cue: 0, d2d: 0 };
  for (const [name, { share = 0, kind, flows = [] }] of classes) {
    if (!/^[A-Za-z]\w{0,31}$/.test(name))
      fault('it names columns of the results; expected a letter, then up to 31 letters, digits and _', name);
    for (const id of flows) {
      if (listedBy.has(id)) fault(`"${id}" is already in the class ${listedBy.get(id)}`, name, 'flows');
      listedBy.set(id, name);
    }
    for (const own of kind ? [kind] : (['cue', 'd2d'] as const)) taken[own] += share;
    if (share > 0 && Math.max(taken.cue, taken.d2d) > 1 + ROUNDING)
      fault('with this class, the shares add up to more than 100%', name, 'share');
  }
}

interface Defaults {
  readonly requiredRate: Readonly<Record<FlowKind, number>>;
  readonly uePower: number;
}

/** Puts the flows of one drop into their classes. */
export function needsOf(classes: Classes | undefined, radio: Defaults, streams: RandomStreams): AssignNeeds {
  return (flows) => {
    const names = classes ? classNames(flows, classes, streams) : [];
    return listOf(flows, ({ kind }, index) => {
      const name = names[index];
      const own = name === undefined ? undefined : classes?.get(name);
      return {
        class: name,
        requiredRate: own?.requiredRate ?? radio.requiredRate[kind],
        maxPower: own?.power ?? radio.uePower,
      };
    });
  };
}

function classNames(
  flows: Parameters<AssignNeeds>[0],
  classes: Classes,
  streams: RandomStreams,
): (string | undefined)[] {
  const ids = flows.map(({ id }) => id);
  const names = flows.map((): string | undefined => undefined);
  for (const [name, { flows: listed = [] }] of classes) {
    for (const id of listed) {
      if (!ids.includes(id))
        throw new InputError({
          key: `classes.${name}.flows`,
          message: `unknown flow "${id}"; ${suggest(id, ids)}`,
        });
      names[ids.indexOf(id)] = name;
    }
  }
  // The flows of a kind stand in a random order at even steps along a line, and each class takes its share
  // of that line. So its count of each kind is right to within one flow, and exact on average.
  const jitter = keyedUniform(streams.key('classes'), 0);
  for (const kind of ['cue', 'd2d'] as const) {
    const free = flows
      .flatMap((flow, index) =>
        flow.kind === kind && names[index] === undefined
          ? { index, draw: streams.key('classes', flow.id) }
          : [],
      )
      .sort((a, b) => a.draw - b.draw);
    // Opposite ends, so that what one kind rounds up, the other tends to round down.
    const step = kind === 'cue' ? jitter : 1 - jitter;
    let [place, edge] = [0, 0];
    for (const [name, { share = 0, kind: only = kind }] of classes) {
      if (only === kind) edge += share * free.length;
      for (; place < free.length && place + step < edge + ROUNDING; place++) names[free[place].index] = name;
    }
  }
  return names;
}
