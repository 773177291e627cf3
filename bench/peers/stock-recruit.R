# Rscript stock-recruit.R MODEL.jags CHAINS WARM_UP DRAWS OBSERVATION_ERROR < broods.csv
# Prints the seconds spent in warm-up and sampling, then a line of draws for each parameter, chain after chain.
suppressMessages(library(rjags))
arguments <- commandArgs(trailingOnly = TRUE)
chains <- as.integer(arguments[2])
warmUp <- as.integer(arguments[3])
draws <- as.integer(arguments[4])
observationError <- as.numeric(arguments[5])

broods <- read.csv(file("stdin"))
population <- match(broods$population, unique(broods$population))
year <- match(broods$year, sort(unique(broods$year)))
data <- list(
  broods = nrow(broods), populations = max(population), years = max(year), population = population, year = year,
  logHabitat = log(broods$habitat[!duplicated(population)])
)
start <- list(logCapacity = as.vector(tapply(log(broods$recruits), population, mean)), logProductivity = rep(1, max(population)))

if (observationError == 0) {
  data <- c(data, list(spawners = broods$spawners, logRecruits = log(broods$recruits)))
} else {
  spawning <- paste(population, broods$year)
  returning <- paste(population, broods$year + 3)
  states <- union(spawning, returning)
  offspring <- match(returning, states)
  # Spawners over recruits in the year of return is the share that escaped, inflated for strays. Where that year parents
  # no brood, its count matters only as a measure of the recruits, which then stand in for it.
  logObserved <- log(c(broods$spawners, broods$recruits[offspring > nrow(broods)]))
  data <- c(data, list(
    parents = seq_len(nrow(broods)), offspring = offspring, founders = setdiff(seq_along(states), offspring),
    logObserved = logObserved, logEscaping = logObserved[offspring] - log(broods$recruits),
    observationError = observationError
  ))
  start$state <- logObserved
}

inits <- lapply(seq_len(chains), function(chain) c(start, .RNG.name = "base::Mersenne-Twister", .RNG.seed = chain))
model <- jags.model(arguments[1], data, inits, n.chains = chains, n.adapt = 0, quiet = TRUE)
own <- c("productivity", "capacity", "sigma")
common <- c("sharedSigma", "meanLogCapacity", "capacitySigma")
seconds <- system.time({
  adapt(model, warmUp, end.adaptation = TRUE, progress.bar = "none")
  samples <- jags.samples(model, c(own, common), draws, progress.bar = "none")
})

cat(seconds[["user.self"]] + seconds[["sys.self"]], "\n", sep = "")
line <- function(name, p) cat(paste(signif(samples[[name]][p, , ], 8), collapse = ","), "\n", sep = "")
for (p in seq_len(data$populations)) for (name in own) line(name, p)
for (name in common) line(name, 1)
