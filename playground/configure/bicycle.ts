// The product of the Configure view: its options by group, and its rules with what each says in words.

export interface Group {
  title: string;
  /** A bicycle has exactly one of them, and not any number. */
  isChoice: boolean;
  options: string[];
}

const choice = (title: string, ...options: string[]): Group => ({ title, isChoice: true, options });

export const GROUPS: Group[] = [
  choice("Frame", "road", "gravel", "touring", "city", "mountain", "cargo"),
  choice("Material", "steel", "aluminium", "carbon", "titanium"),
  choice("Bars", "drop bars", "flat bars", "swept bars"),
  choice("Gears", "single speed", "hub gears", "one ring", "two rings"),
  choice("Drive", "chain", "belt"),
  choice("Brakes", "rim brakes", "cable discs", "hydraulic discs"),
  choice("Tyres", "25 mm", "35 mm", "45 mm", "60 mm"),
  {
    title: "Extras",
    isChoice: false,
    options: [
      "motor",
      "suspension",
      "dynamo",
      "lights",
      "mudguards",
      "rack",
      "child seat",
      "stand",
    ],
  },
];

export const RULES: [formula: string, text: string][] = [
  ...GROUPS.filter((group) => group.isChoice).map(({ title, options }): [string, string] => [
    `exactly(1, ${options.map((each) => (each.includes(" ") ? `"${each}"` : each)).join(", ")})`,
    `A bicycle has one choice of ${title.toLowerCase()}.`,
  ]),
  [
    'road -> "drop bars" & ("25 mm" | "35 mm")',
    "A road frame takes drop bars, and tyres up to 35 mm.",
  ],
  [
    'gravel -> !"25 mm" & !"swept bars"',
    "A gravel frame takes neither 25 mm tyres nor swept bars.",
  ],
  ['mountain -> "flat bars" & "60 mm"', "A mountain frame takes flat bars and 60 mm tyres."],
  ['city | cargo -> !"drop bars" & stand', "City and cargo frames have a stand, and no drop bars."],
  ["cargo -> motor & rack", "A cargo frame comes with a motor and a rack."],
  ["touring -> rack & mudguards", "A touring frame comes with a rack and mudguards."],
  ["carbon -> road | gravel | mountain", "Only road, gravel and mountain frames come in carbon."],
  ["titanium -> !motor", "No titanium frame takes a motor."],
  ["carbon -> !rack & !stand", "Nothing may be clamped to carbon: no rack and no stand."],
  ['belt -> "single speed" | "hub gears"', "A belt cannot run through a derailleur."],
  ['"hub gears" -> !"drop bars"', "The shifter of hub gears does not fit drop bars."],
  ['motor -> "hydraulic discs" & !"two rings"', "A motor needs hydraulic discs, and has one ring."],
  ["motor -> lights & !dynamo", "A motor's battery powers lights, in place of a dynamo."],
  ["dynamo -> lights", "A dynamo comes with lights."],
  ['"rim brakes" -> "25 mm" | "35 mm"', "Rim brakes clear tyres up to 35 mm."],
  ['mudguards -> !"60 mm"', "Mudguards do not cover 60 mm tyres."],
  [
    "suspension -> mountain | cargo | city",
    "Only mountain, cargo and city frames take suspension.",
  ],
  ['"child seat" -> rack & stand', "A child seat needs a rack and a stand."],
];
