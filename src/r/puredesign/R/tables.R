# The flat tables of each result, for printing and for as.data.frame(). They only pick and arrange what the result holds.

as.data.frame.puredesign_result <- function(x, ...) {
  switch(x$command,
    plan = plan_table(x),
    optimize = ,
    refine = design_table(x$design),
    evaluate = listed_table(x$designs),
    size = size_table(x$designs),
    simulate = x$cells,
    fit = candidate_table(x$candidates),
    verify = x$checks
  )
}

design_table <- function(design) {
  arms_table(design, weight = design$weights, count = design$counts)
}

# The dose, a column for each factor, and then the others.
arms_table <- function(design, ...) {
  do.call(table_of, c(list(dose = design$doses), design$factors, list(...)))
}

plan_table <- function(plan) {
  arms_table(plan$design, ratio = plan$randomisation$ratio, count = plan$design$counts)
}

practice_table <- function(plan) {
  parts <- Filter(Negate(is.null), list(listed = plan$listed, unlisted = plan$unlisted))
  each <- function(key) vapply(parts, function(part) as.double(part[[key]] %||% NA), 0, USE.NAMES = FALSE)
  keys <- c("mse", "practice_mse", "right_level", "practice_right_level")
  data.frame(truths = names(parts), sapply(keys, each, simplify = FALSE))
}

listed_table <- function(designs) {
  table_of(
    design = designs$name,
    criterion = field(designs$criterion, "value"),
    rmse = field(designs$criterion, "rmse"),
    efficiency = designs$efficiency,
    worst_efficiency = field(designs$maximin, "worst_efficiency"),
    condition_holds = field(designs$condition, "holds"),
    min_power = field(designs$power, "min"),
    mean_power = field(designs$power, "mean"),
    assurance = own_assurance(designs$power),
    simulated_power = field(designs$power, "simulated")
  )
}

size_table <- function(designs) {
  table_of(
    design = designs$name,
    n = designs$n,
    n_randomised = designs$n_randomised,
    min_power = field(designs$power, "min"),
    mean_power = field(designs$power, "mean"),
    rmse = designs$rmse,
    simulated_rmse = field(designs$simulated, "rmse"),
    confirmed = field(designs$simulated, "confirmed"),
    simulated_n = field(designs$simulated, "n"),
    simulated_n_randomised = field(designs$simulated, "n_randomised"),
    assurance = own_assurance(designs$power),
    simulated_power = field(designs$power, "simulated")
  )
}

# NULL where it only repeats the mean power.
own_assurance <- function(power) {
  if (is.list(power) && any(power$assurance != power$mean, na.rm = TRUE)) power$assurance
}

blocks_table <- function(designs) {
  has_blocks <- !is.na(field(designs$blocks, "n"))
  if (any(has_blocks)) {
    blocks <- designs$blocks[has_blocks, ]
    table_of(design = designs$name[has_blocks], n = blocks$n, ratio = joined(blocks$ratio), randomised = joined(blocks$randomised))
  }
}

# A row for each effect, and a column for each standard deviation.
sensitivity_table <- function(sensitivity) {
  if (!is.null(sensitivity)) {
    data.frame(effect = unique(sensitivity$effect), split(sensitivity$power, paste0("sd_", sensitivity$sd)))
  }
}

allocation_table <- function(designs) {
  arms <- c(list(doses = designs$doses), designs$factors, list(counts = designs$counts))
  do.call(table_of, c(list(design = designs$name), lapply(arms, joined)))
}

simulated_table <- function(designs) {
  table_of(
    design = designs$name,
    estimator = designs$estimator,
    mse = designs$mse,
    mse_se = designs$mse_se,
    failed_share = designs$failed_share,
    min_power = field(designs$power, "min")
  )
}

candidate_table <- function(candidates) {
  table_of(
    candidate = candidates$name,
    aic = candidates$aic,
    aic_weight = candidates$aic_weight,
    weight = candidates$weight,
    tempered_weight = candidates$tempered_weight,
    estimate = field(candidates, "estimate"),
    se = candidates$estimate_se,
    significant = candidates$significant,
    lack_of_fit_p = field(candidates$lack_of_fit, "p_value")
  )
}

estimate_table <- function(fit) {
  estimators <- names(fit$estimates)
  each <- function(values, position = 1) {
    vapply(estimators, function(name) as.double(values[[name]][position] %||% NA), 0, USE.NAMES = FALSE)
  }
  table <- data.frame(
    estimator = estimators,
    estimate = each(fit$estimates),
    se = each(fit$standard_errors),
    low = each(fit$intervals, 1),
    high = each(fit$intervals, 2)
  )
  open_sides <- vapply(fit$intervals_open[estimators], function(open) toString(c("low", "high")[open]), "")
  if (any(nzchar(open_sides))) {
    table$unbounded <- unname(open_sides)
  }
  table
}

# A column that the result lacks is NULL, and is left out.
table_of <- function(...) {
  as.data.frame(Filter(Negate(is.null), list(...)))
}

# Where every record has null for an object, the column is NA and no data frame.
field <- function(frame, name) {
  if (is.data.frame(frame)) frame[[name]]
}

joined <- function(vectors) {
  vapply(vectors, function(values) paste(format_numbers(values), collapse = " "), "")
}

format_numbers <- function(values) {
  vapply(values, format, "", digits = 4)
}
