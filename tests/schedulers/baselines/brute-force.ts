/** The largest sum of utilities, by trying every owner, and none, for every RB. */
export function bruteForce({ utilities, quotas, resourceBlocks }, rb = 0) {
  if (rb === resourceBlocks) return 0;
  const rest = (left) => bruteForce({ utilities, quotas: left, resourceBlocks }, rb + 1);
  const taken = quotas.map((quota, flow) =>
    quota > 0 ? utilities[flow * resourceBlocks + rb] + rest(quotas.with(flow, quota - 1)) : 0,
  );
  return Math.max(rest(quotas), ...taken);
}
