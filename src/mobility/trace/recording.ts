// A mobility file in memory, whatever its format.
import { type DegreeSign, Extent } from '../../input/coordinates.js';
import { detached } from '../../input/text.js';
import { checkPosition, faultAt, quoted, type Whereabouts } from '../../input/values.js';

const MAX_TRACKS = 1_000_000;
const MAX_WAYPOINTS = 20_000_000;

/** One node of a file. It goes straight from each waypoint to the next, and rests before and after them. */
export interface Track {
  readonly id: string;
  /** Time, x and y of each waypoint in turn. Times never fall; two equal ones make a jump. */
  waypoints: number[];
  /** The times at which it enters and leaves, in turn, where the format tells. */
  readonly visits: number[];
}

export class Recording {
  /** In the order in which they are given to nodes. */
  tracks: Track[] = [];
  readonly byId = new Map<string, Track>();
  readonly extent = new Extent();
  degreeSign: DegreeSign;
  /** The line of the last entry. */
  lastLine = 1;
  /** The time of the last waypoint. */
  endTime = -Infinity;
  #waypoints = 0;

  track(id: string, at: Whereabouts): Track {
    const known = this.byId.get(id);
    if (known) return known;
    if (this.tracks.length === MAX_TRACKS)
      throw faultAt(at, `the file has more nodes than the limit of ${MAX_TRACKS}`);
    const track = { id: detached(id), waypoints: [], visits: [] };
    this.byId.set(track.id, track);
    this.tracks.push(track);
    return track;
  }

  add(track: Track, time: number, x: number, y: number, at: Whereabouts): void {
    checkPosition(x, y, at);
    if (!Number.isFinite(time)) throw faultAt(at, 'the time of this waypoint is not finite');
    if (++this.#waypoints > MAX_WAYPOINTS)
      throw faultAt(at, `the file has more waypoints than the limit of ${MAX_WAYPOINTS}`);
    track.waypoints.push(time, x, y);
    this.extent.add(x, y);
    this.endTime = Math.max(this.endTime, time);
    this.lastLine = Math.max(this.lastLine, at.line);
  }

  /** Nodes that are all numbered go by their numbers, not by where they first appear. */
  sortNumberedTracks(): void {
    if (this.tracks.every(({ id }) => /^\d+$/.test(id)))
      this.tracks.sort((a, b) => Number(a.id) - Number(b.id));
  }
}

/** For formats that list, step by step, who is there: a node leaves at the first step that omits it. */
export class TimeSteps {
  #time = -Infinity;
  #before = new Set<Track>();
  #listed = new Set<Track>();

  constructor(private readonly recording: Recording) {}

  /** Goes on to the step at this time, unless it is the current one. */
  begin(time: number, at: Whereabouts): void {
    if (time < this.#time) throw faultAt(at, `the time goes back from ${this.#time} s to ${time} s`);
    if (time === this.#time) return;
    this.end();
    this.#time = time;
  }

  add(track: Track, x: number, y: number, at: Whereabouts): void {
    if (this.#listed.has(track)) throw faultAt(at, `${quoted(track.id)} is listed twice at ${this.#time} s`);
    this.#listed.add(track);
    if (!this.#before.delete(track)) {
      // It returns by a jump: it did not drive across the gap.
      const { waypoints } = track;
      if (waypoints.length > 0) waypoints.push(this.#time, ...waypoints.slice(-2));
      track.visits.push(this.#time);
    }
    this.recording.add(track, this.#time, x, y, at);
  }

  /** Closes the current step. */
  end(): void {
    for (const track of this.#before) track.visits.push(this.#time);
    [this.#before, this.#listed] = [this.#listed, new Set()];
  }
}
