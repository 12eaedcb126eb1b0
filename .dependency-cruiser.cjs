// A folder imports only from the rows above its own.
const rows = [
  ['kernel', 'vector'],
  ['modules'],
  ['input'],
  ['network'],
  ['mobility', 'channel', 'traffic'],
  ['cqi'],
  ['phy'],
  ['mac'],
  ['schedulers'],
  ['association', 'measures'],
  ['plugins'],
  ['scenario'],
  ['simulation'],
  ['experiment'],
  ['analysis', 'authoring', 'export'],
  ['bridge'],
  ['cli'],
];

const layerRules = rows.flatMap((row, depth) =>
  row.map((folder) => ({
    name: `layer-${folder}`,
    severity: 'error',
    // Plug-ins are handed the running copy of the public API, which stands above every row.
    from: { path: `^src/${folder}/`, pathNot: '^src/plugins/public-api\\.ts$' },
    to: { path: '^src/', pathNot: `^src/(${[folder, ...rows.slice(0, depth).flat()].join('|')})/` },
  })),
);

module.exports = {
  forbidden: [
    ...layerRules.filter((rule) => rule.name !== 'layer-cli'),
    {
      name: 'schedulers-use-the-public-interface',
      severity: 'error',
      from: { path: '^src/schedulers/' },
      to: { path: '^src/', pathNot: '^src/(schedulers/|vector/|mac/scheduler\\.ts$|modules/param\\.ts$)' },
    },
    {
      name: 'no-cycles',
      severity: 'error',
      from: {},
      to: { circular: true, viaOnly: { dependencyTypesNot: ['dynamic-import', 'type-only'] } },
    },
  ],
  options: { doNotFollow: { path: 'node_modules' }, tsPreCompilationDeps: true },
};
