# The viability model of PFMC 2021, chapter 7, for a hockey-stick population with pHOS, vectorised over iterations.
# Every rate is tried on the same draws.
#
#   Rscript viability.R <folder>
#
# The folder holds the inputs and the standard normal draws that bench/viability-peers.bench.ts wrote. Prints three lines: the
# answers on those draws, the answers on R's own, and the fastest seconds with and without drawing.
folder <- commandArgs(trailingOnly = TRUE)[1]
numbers <- scan(file.path(folder, "inputs"), quiet = TRUE)
labels <- c(
  "iterations", "years", "short_years", "runs", "productivity", "capacity", "threshold", "sigma", "phos", "phos_sd",
  "age_2", "age_3", "implementation_cv", "quasi_extinction", "recruit_cap"
)
invisible(list2env(setNames(as.list(numbers[seq_along(labels)]), labels), globalenv()))
rates <- numbers[-seq_along(labels)]

# One vector of iterations for each year, so that the loop copies no columns. Three broods precede the first year.
draws_from <- function(normals) {
  by_year <- function(kind, count) lapply(seq_len(count), function(year) normals(kind))
  list(recruits = by_year("recruits", years + 3), fishery = by_year("fishery", years), hatchery = by_year("hatchery", years))
}

shared_draws <- function() {
  files <- sapply(c("recruits", "fishery", "hatchery"), function(kind) file(file.path(folder, kind), "rb"), simplify = FALSE)
  on.exit(lapply(files, close))
  draws_from(function(kind) readBin(files[[kind]], "double", iterations))
}

simulate <- function(z) {
  survival <- lapply(z$recruits, function(z) exp(sigma * z))
  implementation <- lapply(z$fishery, function(z) pmax.int(0, 1 + implementation_cv * z))
  with_hatchery <- lapply(z$hatchery, function(z) 1 + phos / (1 - phos) * exp(phos_sd * z))
  steepness <- log(0.05) / (threshold - 1)

  reproduce <- function(spawners, brood) {
    recruits <- pmin.int(productivity * spawners, capacity) * survival[[brood]]
    low <- which(spawners < max(threshold, quasi_extinction))
    few <- spawners[low]
    recruits[low] <- recruits[low] * (1 - exp(steepness * few)) * (few >= quasi_extinction)
    pmin.int(recruits, recruit_cap * capacity)
  }

  sapply(rates, function(rate) {
    recruits <- lapply(1:3, function(brood) reproduce(rep(capacity, iterations), brood))
    natural <- vector("list", years)
    lowest <- Inf
    total_harvest <- 0
    for (year in seq_len(years)) {
      run <- age_2 * recruits[[2]] + age_3 * recruits[[1]]
      harvest <- run * pmin.int(rate * implementation[[year]], 1)
      escapement <- run - harvest
      natural[[year]] <- escapement
      total_harvest <- total_harvest + sum(harvest)
      if (year >= 3) lowest <- pmin.int(lowest, escapement + natural[[year - 1]] + natural[[year - 2]])
      if (year == short_years) short_risk <- mean(lowest < 3 * threshold)
      recruits <- list(recruits[[2]], recruits[[3]], reproduce(escapement * with_hatchery[[year]], year + 3))
    }
    c(short_risk, mean(lowest < 3 * threshold), median(unlist(natural)), total_harvest / years / iterations)
  })
}

say <- function(values) cat(sprintf("%.15g", values), "\n")
say(simulate(shared_draws()))

set.seed(1)
cpu_seconds <- function(work) sum(system.time(work)[c("user.self", "sys.self")])
drawing <- simulating <- numeric(runs)
for (run in seq_len(runs)) {
  drawing[run] <- cpu_seconds(z <- draws_from(function(kind) rnorm(iterations)))
  simulating[run] <- cpu_seconds(answers <- simulate(z))
}
say(answers)
say(c(min(drawing + simulating), min(simulating)))
