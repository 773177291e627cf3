# Figure E.1 of CTC 2002 in vectorised base R. Each year depends on the last, so the one loop is over years; it steps
# every stock at every productivity level at once. Bounds are quantiles here too, not trial and error.
#
# Usage: Rscript lower-bounds.R FOLDER. It prints the bounds and risks on the draws in FOLDER, then its best time with
# draws of its own.
folder <- commandArgs(trailingOnly = TRUE)[1]
source(file.path(folder, "inputs.R")) # stocks, return_rates, groups, drops, risks, situations and the settings
total <- burn_in + years
n <- nrow(stocks)
generation <- 7

own_draws <- function() {
  normals <- function(columns) matrix(rnorm(total * columns), total)
  survival <- matrix(0, total, n)
  survival[, stocks$survival_effect != 0] <- normals(sum(stocks$survival_effect != 0))
  list(process = normals(n), survival = survival, estimate = normals(n), harvest = normals(nrow(groups)))
}

shared_draws <- function() {
  read <- function(kind, columns) matrix(readBin(file.path(folder, kind), "double", total * columns), total)
  list(
    process = read("process", n), survival = read("survival", n), estimate = read("estimate", n),
    harvest = read("harvest", nrow(groups))
  )
}

# The higher of the two previous estimates: a row for each tallied year, a column for each stock within each drop.
two_year_highs <- function(draws) {
  z <- t(draws$process)
  error <- stocks$phi * z + sqrt(1 - stocks$phi^2) * cbind(0, z[, -total]) # eq. 2.5
  error[stocks$phi == 0, ] <- z[stocks$phi == 0, ]
  per_spawner <- exp(stocks$log_alpha + stocks$sigma * error + stocks$survival_effect * t(draws$survival))
  escaping <- pmin(exp(log(1 - stocks$harvest_rate) - stocks$harvest_sigma * t(draws$harvest)[stocks$group, ]), 1)
  # What a spawner would leave on the spawning grounds at each age, before density dependence.
  by_age <- function(age) {
    rates <- t(sapply(return_rates, function(sets) rep_len(sets[, age], total)))
    per_spawner * rates * cbind(escaping[, -seq_len(age)], matrix(0, n, age))
  }
  at3 <- by_age(3); at4 <- by_age(4); at5 <- by_age(5); at6 <- by_age(6)
  kept <- rep(1 - drops, each = n)
  beta <- rep(stocks$beta, length(drops))
  goal <- rep(stocks$goal, length(drops))
  spawners <- matrix(0, length(kept), total)
  due1 <- due2 <- due3 <- due4 <- due5 <- due6 <- numeric(length(kept))
  for (year in seq_len(total)) {
    s <- if (year <= generation) goal else due1
    spawners[, year] <- s
    brood <- kept * s * exp(-beta * s)
    due1 <- due2
    due2 <- due3
    due3 <- due4 + brood * at3[, year]
    due4 <- due5 + brood * at4[, year]
    due5 <- due6 + brood * at5[, year]
    due6 <- brood * at6[, year]
  }
  estimates <- t(spawners) * as.vector(pmax(1 + draws$estimate * rep(stocks$cv, each = total), 0))
  tallied <- burn_in + seq_len(years)
  pmax(estimates[tallied - 1, ], estimates[tallied - 2, ])
}

even_chance <- function(risk, count, needed) qbeta(risk, needed, count - needed + 1)

# The k-th lowest of each row.
kth_lowest <- function(values, k) matrix(values[order(row(values), values)], ncol(values))[k, ]

# A row for each risk, a column for each stock. Stocks of one group meet the criterion equally often.
solve_bounds <- function(highs) {
  chances <- even_chance(risks, stock_groups, trigger)
  do.call(cbind, lapply(seq_len(nrow(groups)), function(g) {
    own <- highs[, which(stocks$group == g), drop = FALSE]
    shares <- if (ncol(own) == 1) {
      even_chance(chances, groups$size[g], groups$needed[g])
    } else {
      ranks <- apply(own, 2, function(x) order(order(x))) / years
      quantile(kth_lowest(ranks, groups$needed[g]), chances, names = FALSE)
    }
    apply(own, 2, quantile, shares, names = FALSE)
  }))
}

# Each group's chance of requiring a response, by risk, drop and group.
response_chances <- function(highs, bounds) {
  sapply(seq_len(nrow(groups)), function(g) {
    members <- which(stocks$group == g)
    sapply(seq_along(drops) - 1, function(level) {
      # Bounds rise with the risk, so each year is flagged from some set upwards.
      passed <- lapply(members, function(i) findInterval(highs[, level * n + i], bounds[, i]))
      share_flagged <- function(sets) cumsum(tabulate(sets + 1, length(risks))) / years
      if (length(members) > 1) return(share_flagged(kth_lowest(do.call(cbind, passed), groups$needed[g])))
      pbinom(groups$needed[g] - 1, groups$size[g], share_flagged(passed[[1]]), lower.tail = FALSE)
    })
  }, simplify = "array")
}

# Eq. 4.1, for a matrix with a row for each risk.
no_action <- function(p) {
  counts <- cbind(1, matrix(0, nrow(p), trigger - 1))
  for (g in seq_len(ncol(p))) counts <- counts * (1 - p[, g]) + cbind(0, counts[, -trigger, drop = FALSE]) * p[, g]
  rowSums(counts)
}

figure <- function(draws) {
  highs <- two_year_highs(draws)
  bounds <- solve_bounds(highs)
  chances <- response_chances(highs, bounds)
  normal <- cbind(chances[, 1, ], matrix(rowMeans(chances[, 1, ]), length(risks), stock_groups - nrow(groups)))
  worst <- mapply(function(count, drop) {
    Reduce(pmax, combn(nrow(groups), count, simplify = FALSE, FUN = function(chosen) {
      p <- normal
      p[, chosen] <- chances[, match(drop, drops), chosen]
      if (count < trigger) 1 - no_action(p) else no_action(p)
    }))
  }, situations$groups, situations$drop)
  list(bounds = bounds, risks = worst)
}

shared <- figure(shared_draws())
cat(t(shared$bounds), "\n")
cat(t(shared$risks), "\n")
cat(min(replicate(runs, system.time(figure(own_draws()), gcFirst = TRUE)[["elapsed"]])), "\n")
