# The four Skagit searches of PFMC 2009, attachment 4, under three survival patterns, in vectorised base R. Each year
# depends on the last, so the loops are over candidates and years, and every step works on all iterations at once.
# The draws are made once and serve every search.
#
# Usage: Rscript breakpoints.R FOLDER. It prints the catches, escapements and risks on the draws in FOLDER, then its
# best time with draws of its own.
folder <- commandArgs(trailingOnly = TRUE)[1]
source(file.path(folder, "inputs.R")) # stock, settings, errors and runs
n <- settings$iterations
years <- settings$years
patterns <- c("fixed", "random", "cyclic")

draws_from <- function(uniform, normal) {
  pick <- function(values, kind) values[floor(uniform(kind, n * years) * length(values)) + 1]
  by_year <- function(values) lapply(seq_len(years), function(year) values[(year - 1) * n + seq_len(n)])
  list(
    capacity = uniform("capacity", n), slope = normal("slope", n), long_term = normal("long-term", n),
    phase = floor(uniform("phase", n) * settings$cycleYears), survival = by_year(normal("survival", n * years)),
    forecast = by_year(pick(errors$forecast, "forecast")), rate = by_year(pick(errors$rate, "rate"))
  )
}

futures <- function(draws, mean, sd, pattern, uncertain) {
  capacity <- stock$smoltCapacity
  slope <- stock$smoltsPerSpawner
  if (uncertain) {
    capacity <- capacity + (stock$highestCapacity - capacity) * draws$capacity^stock$capacityExponent
    # The lowest or the highest, with the chances that keep the mean.
    lowest <- draws$slope < qnorm((stock$highestSlope - slope) / (stock$highestSlope - stock$lowestSlope))
    slope <- ifelse(lowest, stock$lowestSlope, stock$highestSlope)
  }
  cycle <- mean * (1 + settings$cycleAmplitude * sin(2 * pi * (0:(settings$cycleYears + years)) / settings$cycleYears))
  adults <- lapply(seq_len(years), function(year) {
    survival <- switch(pattern, fixed = mean, random = mean + sd * draws$survival[[year]], cyclic = cycle[draws$phase + year])
    capacity * pmax(survival, stock$minimumSurvival)
  })
  list(
    adults = adults, relative = lapply(adults, function(each) rep_len(each / (capacity * mean), n)),
    half = capacity / slope, capacity = capacity, forecast = draws$forecast, rate = draws$rate
  )
}

# No Skagit rate times its error reaches 1, so the actual rate needs no cap.
fish <- function(future, instability, plan) {
  spawners <- rep(stock$startingEscapement, n)
  below <- integer(0)
  fell <- logical(n)
  caught <- escaped <- 0
  for (year in seq_len(years)) {
    run <- future$adults[[year]] * spawners / (future$half + spawners)
    run[below] <- spawners[below] * future$relative[[year]][below]
    catch <- run * plan(run * future$forecast[[year]]) * future$rate[[year]]
    spawners <- run - catch
    below <- which(spawners < instability)
    fell[below] <- TRUE
    caught <- caught + catch
    escaped <- escaped + spawners
  }
  c(catch = mean(caught) / years, escapement = mean(escaped) / years, risk = mean(fell))
}

to_goal <- function(goal) function(forecast) pmin(pmax(1 - goal / forecast, stock$minimumRate), stock$maximumRate)

by_steps <- function(critical, normal, low_rate, normal_rate) {
  low_run <- round(critical / (1 - low_rate))
  normal_run <- round(normal / (1 - normal_rate))
  rates <- c(stock$minimumRate, low_rate, normal_rate)
  if (low_rate == normal_rate) return(function(forecast) rates[1L + (forecast >= low_run)])
  function(forecast) rates[1L + (forecast >= low_run) + (forecast > normal_run)]
}

search <- function(draws) {
  low <- sapply(patterns, function(p) futures(draws, stock$lowSurvival, stock$lowSurvivalSd, p, FALSE), simplify = FALSE)
  normal <- sapply(patterns, function(p) futures(draws, stock$normalSurvival, stock$normalSurvivalSd, p, TRUE), simplify = FALSE)
  curves <- function(futures, tried, plan, instability = stock$instability) {
    lapply(futures, function(future) sapply(tried, function(value) fish(future, instability, plan(value))))
  }
  best <- function(curves, tried) tried[which.max(curves$random["catch", ])]

  goals <- seq(0, 80000, 5000)
  by_goal <- curves(low, goals, to_goal)
  breakpoint <- best(by_goal, goals)
  rates <- (0:18) / 20
  by_low <- curves(low, rates, function(rate) by_steps(stock$instability, stock$instability, rate, rate))
  low_rate <- best(by_low, rates)
  rates <- rates[rates >= low_rate]
  by_normal <- curves(normal, rates, function(rate) by_steps(stock$instability, breakpoint, low_rate, rate))
  normal_rate <- best(by_normal, rates)
  instability <- stock$instabilityShare * normal$random$capacity *
    (stock$longTermSurvival + stock$longTermSurvivalSd * draws$long_term)
  by_critical <- curves(
    normal, seq(0, breakpoint, 1000), function(critical) by_steps(critical, breakpoint, low_rate, normal_rate), instability
  )
  unlist(c(by_goal, by_low, by_normal, by_critical))
}

read <- function(kind, count) readBin(file.path(folder, kind), "double", count)
cat(sprintf("%.12g", search(draws_from(read, read))), "\n")

own <- function() search(draws_from(function(kind, count) runif(count), function(kind, count) rnorm(count)))
cat(min(replicate(runs, system.time(own())[["elapsed"]])), "\n")
