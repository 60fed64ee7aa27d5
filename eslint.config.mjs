import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { layers, PURE } from './scripts/layers.mjs';

const POWER = 'The built-in power gives other bits on other Node versions: use core/math.';
const UNREPEATABLE = [
  { object: 'Math', property: 'pow', message: POWER },
  { object: 'Math', property: 'random', message: "All randomness comes from the run's seed." },
];
const PLATFORM = 'What differs between systems is a trait in platform/platform.ts.';

export default typescript.config(
  { ignores: ['dist', 'workbook', '**/.venv', '**/.mopso', '**/*.generated.ts'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  {
    files: ['src/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      'no-restricted-properties': ['error', ...UNREPEATABLE],
      'no-restricted-syntax': ['error', { selector: '[operator=/^\\*\\*=?$/]', message: POWER }],
    },
  },
  {
    files: ['src/**/*.ts'],
    ignores: ['src/platform/platform.ts'],
    rules: {
      'no-restricted-properties': [
        'error',
        ...UNREPEATABLE,
        { object: 'process', property: 'platform', message: PLATFORM },
      ],
      'no-restricted-imports': [
        'error',
        ...['node:os', 'node:process'].map((name) => ({ name, importNames: ['platform', 'type'], message: PLATFORM })),
      ],
    },
  },
  { files: ['src/**/*.ts'], plugins: { local: { rules: { layers } } }, rules: { 'local/layers': 'error' } },
  {
    files: PURE.map((folder) => `src/${folder}/**`),
    rules: { 'no-restricted-globals': ['error', 'console', 'process', 'Date', 'performance', 'require'] },
  },
);
