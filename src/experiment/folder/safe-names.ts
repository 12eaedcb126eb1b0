import type { SweptValue } from '../../scenario/scenario.js';
import { digest } from '../fingerprint.js';

const PLAIN = /^[a-z0-9+-]([a-z0-9.+-]{0,58}[a-z0-9])?$/;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;
const MAX_FOLDER_LENGTH = 120;

const readable = (text: string, length: number): string =>
  text
    .replace(/[^A-Za-z0-9+-]+/g, '-')
    .replace(/^-+|-+$/g, '')
    .slice(0, length);

/**
 * Any text as one part of a path. Texts that differ get names that differ even where case is ignored,
 * and a name depends on its own text alone, so it stays when a study grows.
 */
export function safeName(text: string): string {
  if (PLAIN.test(text) && !WINDOWS_DEVICE.test(text)) return text;
  return `${readable(text, 40) || 'x'}~${digest(text).slice(0, 10)}`;
}

/** A trace's name stands alone in its file name, so it may keep its underscores. */
export function traceFileName(name: string): string {
  return /^[a-z0-9]+(_[a-z0-9]+)+$/.test(name) && name.length <= 60 ? name : safeName(name);
}

/** Such as `topology.peerDistance_20`. */
export function pointFolder(values: Readonly<Record<string, SweptValue>>): string {
  // A key is the same for all points, so it only has to be harmless. `safeName` never gives an underscore.
  const name = Object.entries(values)
    .map(([key, value]) => `${key.replace(/[^\w.-]+/g, '-')}_${safeName(String(value))}`)
    .join('_');
  if (name.length <= MAX_FOLDER_LENGTH) return name || 'base';
  return `${name.slice(0, MAX_FOLDER_LENGTH - 21)}~${digest(name)}`;
}

/** A study's name as a folder. Unlike `safeName` it keeps what people can type, since folders are checked on use. */
export function studyFolder(name: string): string {
  const isPlain = /^[\p{L}\p{N}_][\p{L}\p{M}\p{N} _.+-]{0,59}$/u.test(name) && !/[. ]$/.test(name);
  return isPlain && !WINDOWS_DEVICE.test(name) ? name : safeName(name);
}
