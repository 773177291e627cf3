# Reads year, abundance and jacks (of the same brood) as CSV. The last row, without abundance, is forecast.
# Fits six models, tests each one step ahead and by leave-one-out, and prints the seconds taken, then a line for each:
# forecast, lower, upper, and RMSE in the two tests.
options(digits = 12)
data <- read.csv(file("stdin"))
n <- nrow(data) - 1
training <- max(5, min(10, n %/% 2))

least_squares <- function(formula, back) function(rows, row) {
  back(predict(lm(formula, data[rows, ]), data[row, ], interval = "prediction", level = 0.8)[1, ])
}
ar1 <- function(rows, row) {
  span <- seq_len(max(rows))
  y <- ifelse(span %in% rows, log(data$abundance[span]), NA)
  x <- log(data$jacks)
  fit <- arima(y, c(1, 0, 0), xreg = x[span], method = "ML", optim.control = list(reltol = 1e-12))
  b <- coef(fit)
  carried <- if (row > 1) b[1] * (y[row - 1] - b[2] - b[3] * x[row - 1]) else 0
  exp(b[2] + b[3] * x[row] + carried + c(0, -1, 1) * qnorm(0.9) * sqrt(fit$sigma2))
}
models <- list(
  least_squares(abundance ~ 1, identity),
  least_squares(log(abundance) ~ 1, exp),
  least_squares(abundance ~ 0 + jacks, identity),
  least_squares(abundance ~ jacks, identity),
  least_squares(log(abundance) ~ log(jacks), exp),
  ar1
)
rmse <- function(rows, forecast) sqrt(mean((data$abundance[rows] - sapply(rows, forecast))^2))
run <- function() sapply(models, function(model) c(
  model(1:n, n + 1),
  rmse((training + 1):n, function(row) model(1:(row - 1), row)[1]),
  rmse(1:n, function(row) model(setdiff(1:n, row), row)[1])
))
seconds <- min(replicate(3, system.time(run())[["elapsed"]]))
cat(seconds, "\n")
write(run(), "", ncolumns = 5)
