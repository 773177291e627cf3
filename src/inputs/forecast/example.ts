import type { Grid } from "../index.ts";

/**
 * Rogue River coho, each count in the year it was made. Abundance and spawners: PFMC 2021, Table 13, whose recruits
 * return three years after their brood. Jacks: Cole Rivers Hatchery, Table F-4, which prints them a year later.
 */
export const ROGUE: Grid = [
  ["year", "abundance", "jacks", "spawners"],
  [1996, null, null, 6076],
  [1997, null, null, 8253],
  [1998, null, null, 2484],
  [1999, 1637, 1034, 1638],
  [2000, 11995, 2471, 11895],
  [2001, 13528, 1017, 13514],
  [2002, 10749, 1827, 10618],
  [2003, 8608, 1464, 7907],
  [2004, 27972, 402, 25823],
  [2005, 11035, 520, 10410],
  [2006, 4512, 227, 4243],
  [2007, 5933, 67, 5394],
  [2008, 470, 105, 448],
  [2009, 2842, 113, 2800],
  [2010, 4356, 156, 4187],
  [2011, 5194, 580, 4920],
  [2012, 6440, 537, 5784],
  [2013, 13813, 380, 12374],
  [2014, 2782, 254, 2632],
  [2015, 5042, 297, 4530],
  [2016, 7950, 325, null],
  [2017, 4936, 247, null],
  [2018, 9525, 137, null],
];
