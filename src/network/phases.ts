/** Kernel priorities: the order of what happens at one instant. */
export const Phase = {
  mobility: 0,
  cqi: 1,
  traffic: 2,
  // Ahead of scheduling, so that an announcement without delay reaches the next relay before its turn.
  x2: 3,
  scheduling: 4,
  transmission: 5,
} as const;
