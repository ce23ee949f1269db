# One picture of a result, in base graphics. The page of pd_report() has more.

plot.puredesign_result <- function(x, ...) {
  draw <- switch(x$command,
    plan = ,
    optimize = ,
    refine = plot_allocation,
    size = plot_sizes,
    simulate = plot_errors,
    fit = plot_curve,
    fail("A result of pd_", x$command, "() has no plot; pd_report() saves its page.")
  )
  draw(x, list(...))
  invisible(x)
}

# The caller's arguments take the place of ours.
draw_with <- function(draw, ours, theirs) {
  do.call(draw, c(ours[setdiff(names(ours), names(theirs))], theirs))
}

dose_label <- function(x) {
  x$study$labels$dose %||% "Dose"
}

# A short label for each arm, from the factors that differ between some arms.
factor_labels <- function(factors, count) {
  varying <- Filter(function(values) length(unique(values)) > 1, as.list(factors)[names(factors) != "comparator"])
  named <- Map(function(name, values) if (is.numeric(values)) paste(name, format_numbers(values)) else values, names(varying), varying)
  labels <- if (length(named) == 0) character(count) else do.call(paste, c(unname(named), sep = ", "))
  replace(labels, factors$comparator %in% 1, "comparator")
}

plot_allocation <- function(x, given) {
  design <- x$design
  doses <- replace(format_numbers(design$doses), design$factors$comparator %in% 1, "")
  arms <- trimws(paste(doses, factor_labels(design$factors, length(doses)), sep = "\n"))
  ours <- list(height = design$counts, names.arg = arms, xlab = dose_label(x), ylab = x$study$labels$subjects %||% "Subjects")
  draw_with(graphics::barplot, ours, given)
}

plot_sizes <- function(x, given) {
  tables <- x$designs$over_n
  key <- if (all(is.na(tables[[1]]$power))) "rmse" else "power"
  styles <- seq_along(tables)
  ours <- list(
    x = tables[[1]]$n, y = sapply(tables, `[[`, key), type = "l", lty = styles, col = "black",
    xlab = "n", ylab = c(power = "Power", rmse = "Root mean squared error")[[key]]
  )
  draw_with(graphics::matplot, ours, given)
  graphics::legend("right", legend = x$designs$name, lty = styles, bty = "n")
}

plot_errors <- function(x, given) {
  ranking <- x$ranking[rev(seq_len(nrow(x$ranking))), ]
  ours <- list(x = ranking$mse, labels = paste(ranking$name, ranking$estimator, sep = ", "), xlab = "Mean squared error")
  draw_with(graphics::dotchart, ours, given)
}

# Open points are the data. Lines join the fitted means at their doses, which have their 95% limits.
plot_curve <- function(x, given) {
  curve <- x$headline$curve %||% x$curve
  lines <- factor(factor_labels(curve$factors, nrow(curve)))
  ours <- list(
    x = curve$dose, y = curve$observed, col = as.integer(lines), xlab = dose_label(x), ylab = x$study$labels$response %||% "Response",
    ylim = range(curve[c("observed", "mean", "low", "high")], na.rm = TRUE)
  )
  draw_with(plot, ours, given)
  graphics::segments(curve$dose, curve$low, y1 = curve$high, col = as.integer(lines))
  for (i in seq_len(nlevels(lines))) {
    own <- as.integer(lines) == i
    graphics::lines(curve$dose[own], curve$mean[own], type = "o", pch = 20, col = i, lty = i)
  }
  if (nlevels(lines) > 1) {
    graphics::legend("top", horiz = TRUE, legend = levels(lines), col = seq_len(nlevels(lines)), lty = seq_len(nlevels(lines)), bty = "n")
  }
}
