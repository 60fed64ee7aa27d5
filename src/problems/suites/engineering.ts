// Designs in real units. RE21, RE34 and RE37 are as in Tanabe and Ishibuchi (2020), "An easy-to-use real-world
// multi-objective optimization problem suite", with their corrections of 2020.
import { clamp, square, wholePower } from '../../core/math';
import { APPROXIMATE_OPTIMA } from './approximate-optima';
import type { Fixed, Formula } from './definition';
import { along, frontAmong } from './optimal-paths';

/** Deb and Sundar (2006), in inches and pounds. Each constraint is a share of its limit. */
function weldedBeam(x: Float64Array, f: number[], g: number[]): void {
  const [weld, length, height, width] = x;
  const [load, overhang] = [6000, 14];
  f[0] = 1.10471 * square(weld) * length + 0.04811 * height * width * (overhang + length);
  f[1] = 2.1952 / (wholePower(height, 3) * width);

  const throatArea = Math.SQRT2 * weld * length;
  const radius = Math.sqrt(square(length) + square(weld + height)) / 2;
  const polarMoment = throatArea * (square(length) / 12 + square(weld + height) / 4);
  const direct = load / throatArea;
  const torsional = (load * (overhang + length / 2) * radius) / polarMoment;
  const shear = Math.sqrt(square(direct) + square(torsional) + (length * direct * torsional) / radius);
  const bending = (6 * load * overhang) / (square(height) * width);
  const bucklingLoad = 64746.022 * (1 - 0.0282346 * height) * height * wholePower(width, 3);
  g[0] = shear / 13_600 - 1;
  g[1] = bending / 30_000 - 1;
  g[2] = (weld - width) / (5 - 0.125);
  g[3] = 1 - bucklingLoad / load;
}

/** Cheng and Li (1999), in centimetres and kilonewtons. The root of the third area is as published. */
function fourBarTruss(area: Float64Array, f: number[]): void {
  const [force, length, elasticity] = [10, 200, 2e5];
  f[0] = length * (2 * area[0] + Math.SQRT2 * area[1] + Math.sqrt(area[2]) + area[3]);
  f[1] = ((2 * force * length) / elasticity) * (1 / area[0] + Math.SQRT2 * (1 / area[1] - 1 / area[2]) + 1 / area[3]);
}

/** Both objectives want the third bar thin. Lagrange's condition sets the others as 1 : √2 : √2, within bounds. */
function trussOptima(): number[][] {
  return along(Math.SQRT1_2, 3, 2000, (t) => {
    const thicker = Math.SQRT2 * t;
    return [clamp(t, 1, 3), clamp(thicker, Math.SQRT2, 3), Math.SQRT2, clamp(thicker, 1, 3)];
  });
}

/** Liao, Li, Yang, Zhang and Li (2008): response surfaces over the thicknesses of five members of a car's front. */
function vehicleCrash(x: Float64Array, f: number[]): void {
  const [t1, t2, t3, t4, t5] = x;
  f[0] = 1640.2823 + 2.3573285 * t1 + 2.3220035 * t2 + 4.5688768 * t3 + 7.7213633 * t4 + 4.4559504 * t5;
  f[1] =
    6.5856 +
    t1 * (1.15 - 0.1106 * t1 - 0.3695 * t4 + 0.0861 * t5) +
    t2 * (-1.0427 + 0.3628 * t4) +
    t3 * (0.9738 - 0.3437 * t3) +
    t4 * (0.8364 + 0.1764 * t4);
  f[2] =
    -0.0551 +
    t1 * (0.0181 - 0.0073 * t2) +
    t2 * (0.1024 - 0.0241 * t2 + 0.024 * t3 - 0.0118 * t4) +
    t3 * (0.0421 - 0.0204 * t4 - 0.008 * t5) +
    0.0109 * square(t4);
}

/** Vaidyanathan, Tucker, Papila and Shyy (2003): response surfaces, with variables and objectives normalised. */
function rocketInjector(x: Float64Array, f: number[]): void {
  const [a, h, o, t] = x;
  f[0] =
    0.692 +
    a * (0.477 - 0.167 * a - 0.0129 * h - 0.0634 * o - 0.0521 * t) +
    h * (-0.687 + 0.0796 * h - 0.0257 * o + 0.00156 * t) +
    o * (-0.08 + 0.0877 * o + 0.00198 * t) +
    t * (-0.065 + 0.0184 * t);
  f[1] =
    0.153 +
    a * (-0.322 + 0.175 * a + 0.0185 * h - 0.251 * o + 0.0134 * t) +
    h * (0.396 - 0.0701 * h + 0.179 * o + 0.0296 * t) +
    o * (0.424 + 0.015 * o + 0.0752 * t) +
    t * (0.0226 + 0.0192 * t);
  f[2] =
    0.37 +
    a * (-0.205 - 0.135 * a + 0.0141 * h + 0.208 * o + 0.353 * t) +
    h * (0.0307 + 0.0998 * h - 0.0301 * o) +
    o * (0.108 - 0.226 * o - 0.0497 * t) +
    t * (1.019 - 0.423 * t) +
    a * (0.202 * a * h - 0.281 * a * o - 0.342 * h * h - 0.281 * h * o - 0.184 * t * t) +
    h * o * (0.281 * o - 0.245 * h);
}

/** A problem whose front is that of the stored positions under its name. */
function approximated(name: string, formula: Formula): Pick<Fixed, 'name' | 'formula' | 'front' | 'isApproximate'> {
  const positions = (): number[][] => APPROXIMATE_OPTIMA[name].match(/\S+/g)!.map((x) => x.split(',').map(Number));
  return { name, formula, front: () => frontAmong(formula, positions()), isApproximate: true };
}

export const ENGINEERING: readonly Fixed[] = [
  {
    ...approximated('WeldedBeam', weldedBeam),
    summary: 'cost against deflection',
    variables: [
      { name: 'weldThickness', min: 0.125, max: 5 },
      { name: 'weldLength', min: 0.1, max: 10 },
      { name: 'beamHeight', min: 0.1, max: 10 },
      { name: 'beamWidth', min: 0.125, max: 5 },
    ],
    objectives: ['cost', 'deflection'],
    constraints: ['shear', 'bending', 'weldFit', 'buckling'],
  },
  {
    name: 'FourBarTruss',
    aliases: ['RE21'],
    summary: 'volume against displacement',
    variables: [1, Math.SQRT2, Math.SQRT2, 1].map((min, i) => ({ name: `area${i + 1}`, min, max: 3 })),
    objectives: ['volume', 'displacement'],
    formula: fourBarTruss,
    front: () => frontAmong(fourBarTruss, trussOptima()),
  },
  {
    ...approximated('VehicleCrash', vehicleCrash),
    aliases: ['RE34'],
    summary: 'mass against crash safety',
    variables: [1, 2, 3, 4, 5].map((member) => ({ name: `thickness${member}`, min: 1, max: 3 })),
    objectives: ['mass', 'acceleration', 'intrusion'],
  },
  {
    ...approximated('RocketInjector', rocketInjector),
    aliases: ['RE37'],
    summary: 'temperatures against combustion length',
    variables: ['flowAngle', 'hydrogenArea', 'oxygenArea', 'tipThickness'].map((name) => ({ name, min: 0, max: 1 })),
    objectives: ['faceTemperature', 'combustionLength', 'tipTemperature'],
  },
].map((problem) => ({ convention: 'range', ...problem }));
