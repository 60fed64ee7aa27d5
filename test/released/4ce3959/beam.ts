import { defineProblem, variant } from 'mopso-workbook';

export default defineProblem({
  name: 'beam',
  variables: [
    { name: 'depth', min: 1, max: 4 },
    { name: 'ribs', type: 'integer', min: 1, max: 5 },
    { name: 'metal', type: 'choice', choices: ['steel', 'alloy'] },
  ],
  objectives: [{ name: 'mass' }, { name: 'stiffness', goal: 'max' }],
  constraints: [{ name: 'height' }],
  evaluate([depth, ribs, metal]) {
    if (depth < 1.2) throw new Error('no mesh');
    const density = metal === 'steel' ? 3 : 1;
    return { objectives: [density * depth * ribs, density * depth * depth + ribs], constraints: [depth - 3.5] };
  },
});

export const calm = variant('calm', { mutate() {} });
