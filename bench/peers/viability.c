// The viability model of PFMC 2021, chapter 7, for a hockey-stick population with pHOS: the limit for our own loop.
// It has the same generator, exponential and histogram as ours, and its loops are laid out for the compiler to vectorise.
//
//   cc -O3 viability.c -lm -o viability && ./viability <folder>
//
// The folder holds the inputs and the standard normal draws that bench/viability-peers.bench.ts wrote. Prints three lines: the
// answers on those draws, the answers on its own, and the fastest seconds with drawing.
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { BATCH = 200, MOST_YEARS = 100, LEAD = 3, MOST_RATES = 16, BINS = 18 << 7, LAYERS = 256 };
typedef double Row[BATCH];

typedef struct {
  double iterations, years, short_years, runs, productivity, capacity, threshold, sigma, phos, phos_sd;
  double age_2, age_3, implementation_cv, quasi_extinction, recruit_cap;
} Inputs;

static inline double lesser(double a, double b) { return a < b ? a : b; }

static double exp_table[1025];

// To 13 digits, for |x| < 16.
static inline double fast_exp(double x) {
  int step = (int)((x + 16) * 32 + 0.5);
  double rest = x - (step / 32.0 - 16), square = rest * rest;
  return exp_table[step] * (1 + rest + square * (1.0 / 2 + rest * (1.0 / 6) + square * (1.0 / 24 + rest * (1.0 / 120))));
}

// Normal draws: xoshiro128++ and a ziggurat of 256 layers.
typedef struct { uint32_t a, b, c, d; } Generator;
static const double TAIL_START = 3.654152885361009, LAYER_AREA = 0.004928673233974655;
static double edges[LAYERS + 1], heights[LAYERS + 1], widths[LAYERS];

static inline uint32_t next_word(Generator *g) {
  uint32_t sum = g->a + g->d, word = (sum << 7 | sum >> 25) + g->a, c = g->c ^ g->a, d = g->d ^ g->b;
  *g = (Generator){g->a ^ d, g->b ^ c, c ^ g->b << 9, d << 11 | d >> 21};
  return word;
}

static inline double uniform(Generator *g) { return (next_word(g) + 0.5) / 4294967296.0; }

static inline double normal(Generator *g) {
  for (;;) {
    int32_t word = (int32_t)next_word(g), layer = word & 255;
    double x = ((word >> 8) + 0.5) * widths[layer];
    if (fabs(x) < edges[layer + 1]) return x;
    while (layer == 0) {
      double beyond = -log(uniform(g)) / TAIL_START;
      if (-2 * log(uniform(g)) > beyond * beyond) return copysign(TAIL_START + beyond, x);
    }
    if (heights[layer] + uniform(g) * (heights[layer + 1] - heights[layer]) < fast_exp(-0.5 * x * x)) return x;
  }
}

static void make_tables(void) {
  for (int i = 0; i <= 1024; i++) exp_table[i] = exp(i / 32.0 - 16);
  edges[0] = LAYER_AREA / exp(-0.5 * TAIL_START * TAIL_START);
  edges[1] = TAIL_START;
  for (int i = 2; i < LAYERS; i++)
    edges[i] = sqrt(-2 * log(LAYER_AREA / edges[i - 1] + exp(-0.5 * edges[i - 1] * edges[i - 1])));
  for (int i = 0; i <= LAYERS; i++) heights[i] = exp(-0.5 * edges[i] * edges[i]);
  for (int i = 0; i < LAYERS; i++) widths[i] = edges[i] / 8388608;
}

static Generator generator = {0x9e3779b9, 0x243f6a88, 0xb7e15162, 0x6a09e667};

static FILE *open_in(const char *folder, const char *name) {
  char path[4096];
  snprintf(path, sizeof path, "%s/%s", folder, name);
  FILE *file = fopen(path, "rb");
  if (!file) perror(path), exit(1);
  return file;
}

// A batch's draws: from the folder if there is one, and otherwise from the generator.
static void draw(Row *rows, int years, const char *folder, const char *kind, long first, long iterations) {
  if (!folder) {
    Generator g = generator;
    for (int year = 0; year < years; year++)
      for (int i = 0; i < BATCH; i++) rows[year][i] = normal(&g);
    generator = g;
    return;
  }
  FILE *file = open_in(folder, kind);
  for (int year = 0; year < years; year++) {
    fseek(file, (year * iterations + first) * (long)sizeof(double), SEEK_SET);
    if (fread(rows[year], sizeof(Row), 1, file) != 1) exit(1);
  }
  fclose(file);
}

// The few broods under the threshold are listed without a branch, and then mended.
static inline void reproduce(Inputs in, const double *restrict spawners, const double *restrict survival, double *restrict recruits) {
  double cap = in.recruit_cap * in.capacity, steepness = log(0.05) / (in.threshold - 1);
  int low[BATCH + 1], lows = 0;
  for (int i = 0; i < BATCH; i++) recruits[i] = lesser(lesser(in.productivity * spawners[i], in.capacity) * survival[i], cap);
  for (int i = 0; i < BATCH; i++) low[lows] = i, lows += in.threshold > spawners[i];
  for (int n = 0; n < lows; n++) {
    int i = low[n];
    double produced = lesser(in.productivity * spawners[i], in.capacity) * survival[i] * (1 - fast_exp(steepness * spawners[i]));
    recruits[i] = spawners[i] < in.quasi_extinction ? 0 : lesser(produced, cap);
  }
}

// The leading bits of a float serve as its bin on a log scale.
static inline int32_t leading_bits(float value) {
  int32_t bits;
  memcpy(&bits, &value, sizeof bits);
  return bits >> 16;
}

static double bin_edge(int32_t leading) {
  float value;
  leading <<= 16;
  memcpy(&value, &leading, sizeof value);
  return value;
}

static Row survival[LEAD + MOST_YEARS], implementation[MOST_YEARS], with_hatchery[MOST_YEARS];
static uint32_t histogram[MOST_RATES][BINS];

// Adds a batch's failures and harvest to `answer`, and its natural-origin spawners to `counts`.
static void run_rate(Inputs in, double rate, int lowest_bin, uint32_t *restrict counts, double *restrict answer) {
  Row recruits[4], natural[4] = {{0}}, spawners, lowest = {0}, total_harvest = {0};
  int32_t bins[BATCH];
  for (int i = 0; i < BATCH; i++) spawners[i] = in.capacity;
  for (int year = -LEAD; year < 0; year++) reproduce(in, spawners, survival[year + LEAD], recruits[year & 3]);
  for (int year = 0; year < in.years; year++) {
    const double *two = recruits[(year - 2) & 3], *three = recruits[(year - 3) & 3];
    const double *last = natural[(year - 1) & 3], *before = natural[(year - 2) & 3];
    double *now = natural[year & 3];
    if (year == 2) for (int i = 0; i < BATCH; i++) lowest[i] = INFINITY;
#pragma GCC ivdep
    for (int i = 0; i < BATCH; i++) {
      double run = in.age_2 * two[i] + in.age_3 * three[i];
      double harvest = lesser(run * (rate * implementation[year][i]), run), escapement = run - harvest;
      total_harvest[i] += harvest;
      lowest[i] = lesser(lowest[i], escapement + last[i] + before[i]);
      now[i] = escapement;
      spawners[i] = escapement * with_hatchery[year][i];
      int32_t bin = leading_bits((float)escapement) - lowest_bin;
      bins[i] = bin < 0 ? 0 : bin;
    }
    for (int i = 0; i < BATCH; i++) counts[bins[i]]++;
    reproduce(in, spawners, survival[year + LEAD], recruits[year & 3]);
    if (year + 1 == in.short_years) for (int i = 0; i < BATCH; i++) answer[0] += lowest[i] < 3 * in.threshold;
  }
  for (int i = 0; i < BATCH; i++) answer[1] += lowest[i] < 3 * in.threshold, answer[3] += total_harvest[i];
}

// For each rate: both risks, median spawners and mean harvest.
static void simulate(Inputs in, const double *rates, int rate_count, const char *folder, double answers[][4]) {
  int years = in.years, lowest_bin = leading_bits(in.recruit_cap * in.capacity) - BINS + 2;
  double odds = in.phos / (1 - in.phos);
  memset(histogram, 0, sizeof histogram);
  memset(answers, 0, rate_count * sizeof *answers);
  for (long first = 0; first < in.iterations; first += BATCH) {
    draw(survival, LEAD + years, folder, "recruits", first, in.iterations);
    draw(implementation, years, folder, "fishery", first, in.iterations);
    draw(with_hatchery, years, folder, "hatchery", first, in.iterations);
    for (int year = 0; year < LEAD + years; year++)
      for (int i = 0; i < BATCH; i++) survival[year][i] = fast_exp(in.sigma * survival[year][i]);
    for (int year = 0; year < years; year++)
      for (int i = 0; i < BATCH; i++) {
        double factor = 1 + in.implementation_cv * implementation[year][i];
        implementation[year][i] = factor > 0 ? factor : 0;
        with_hatchery[year][i] = 1 + odds * fast_exp(in.phos_sd * with_hatchery[year][i]);
      }
    for (int r = 0; r < rate_count; r++) run_rate(in, rates[r], lowest_bin, histogram[r], answers[r]);
  }
  for (int r = 0; r < rate_count; r++) {
    double remaining = in.iterations * years / 2;
    int bin = 0;
    while (histogram[r][bin] < remaining) remaining -= histogram[r][bin++];
    double from = bin_edge(lowest_bin + bin), to = bin_edge(lowest_bin + bin + 1);
    answers[r][0] /= in.iterations;
    answers[r][1] /= in.iterations;
    answers[r][2] = from + (to - from) * remaining / histogram[r][bin];
    answers[r][3] /= in.iterations * years;
  }
}

static void say(double answers[][4], int rate_count) {
  for (int r = 0; r < rate_count; r++) for (int i = 0; i < 4; i++) printf("%.15g ", answers[r][i]);
  printf("\n");
}

int main(int argc, char **argv) {
  enum { NAMED = sizeof(Inputs) / sizeof(double) };
  double numbers[NAMED + MOST_RATES], answers[MOST_RATES][4], fastest = INFINITY;
  int count = 0;
  Inputs in;
  if (argc != 2) return fprintf(stderr, "Usage: viability <folder>\n"), 1;
  FILE *file = open_in(argv[1], "inputs");
  while (count < NAMED + MOST_RATES && fscanf(file, "%lf", &numbers[count]) == 1) count++;
  memcpy(&in, numbers, sizeof in);
  if (count <= NAMED || in.years > MOST_YEARS || (long)in.iterations % BATCH) return fprintf(stderr, "Unsupported size.\n"), 1;
  make_tables();
  simulate(in, numbers + NAMED, count - NAMED, argv[1], answers);
  say(answers, count - NAMED);
  for (int run = 0; run < in.runs; run++) {
    clock_t start = clock();
    simulate(in, numbers + NAMED, count - NAMED, NULL, answers);
    fastest = lesser(fastest, (double)(clock() - start) / CLOCKS_PER_SEC);
  }
  say(answers, count - NAMED);
  printf("%.15g\n", fastest);
  return 0;
}
