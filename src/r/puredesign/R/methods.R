# R's usual questions to a result. The answers are the command's numbers.

summary.puredesign_result <- function(object, ...) {
  headline <- object$headline[c("estimate", "low", "high")]
  findings <- list(
    command = object$command,
    table = as.data.frame(object),
    estimate = unlist(headline),
    p_value = object$test$p_value,
    power = object[["power"]]$min,
    warnings = object$warnings
  )
  structure(findings, class = "summary.puredesign_result")
}

print.summary.puredesign_result <- function(x, digits = 4, ...) {
  estimate <- as.list(x$estimate)
  print_block(list(
    layouts[[x$command]]$title,
    x$table,
    sentence("Test for a dose-response: p = %s.", x$p_value),
    sentence("Estimate: %s.", estimate$estimate),
    sentence("95%% interval: %s to %s.", estimate$low, estimate$high),
    sentence("Lowest power: %s.", x$power),
    sprintf("Warning: %s", x$warnings)
  ), digits)
  invisible(x)
}

coef.puredesign_result <- function(object, candidate = NULL, ...) {
  check_fit(object, "coef")
  values <- as.matrix(object$candidates$parameters)
  rownames(values) <- object$candidates$name
  if (is.null(candidate) && nrow(values) > 1) {
    return(values)
  }
  candidate <- checked_text(candidate %||% rownames(values), "candidate")
  if (!candidate %in% rownames(values)) {
    fail("`candidate` must be one of ", toString(rownames(values)), ".")
  }
  own <- structure(values[candidate, ], names = colnames(values))
  own[!is.na(own)]
}

confint.puredesign_result <- function(object, parm = "target", level = 0.95, ...) {
  check_fit(object, "confint")
  if (!identical(parm, "target") || !identical(level, 0.95)) {
    fail("A fit has one interval: that of the target, at the level 0.95. For a parameter, make it the target by a formula.")
  }
  headline <- object$headline
  if (is.null(headline$low)) {
    fail("This fit has no interval; its study may have no target.")
  }
  if (any(headline$open)) {
    warn(paste0("The data give no ", paste(c("lower", "upper")[headline$open], collapse = " and no "), " limit, so an end of the range is shown."))
  }
  matrix(c(headline$low, headline$high), 1, dimnames = list("target", c("2.5 %", "97.5 %")))
}

predict.puredesign_result <- function(object, newdata = NULL, interval = FALSE, ...) {
  check_fit(object, "predict")
  curve <- object$headline$curve %||% object$curve
  found <- if (is.null(newdata)) data.frame(fit = curve$mean, lwr = curve$low, upr = curve$high) else predictions(object, newdata)
  if (checked_flag(interval, "interval")) as.matrix(found) else found$fit
}

# Each row is a fit of the same data, whose target is the mean response there.
predictions <- function(fit, newdata) {
  arms <- if (is.data.frame(newdata)) newdata else data.frame(dose = newdata)
  study <- parse_tree(attr(fit, "json"))$study
  factors <- names(study$factors)
  if (!is.numeric(arms[["dose"]]) || !all(factors %in% names(arms))) {
    fail("`newdata` must be doses, or a data frame with the columns ", toString(c("dose", factors)), ".")
  }
  request <- attr(fit, "request")
  study$criterion$estimator <- fit$headline$estimator %||% study$criterion$estimator
  predict_at <- function(i) {
    study$target <- list(kind = "prediction", at = arms[["dose"]][i], scale = "response")
    study$target$where <- if (length(factors) > 0) lapply(arms[i, factors, drop = FALSE], as.vector)
    request$inputs$study <- text_input(tree_json(study), "study")
    headline <- parse_tree(call_command(request, character())$json)$headline
    data.frame(fit = headline$estimate %||% NA, lwr = headline$low %||% NA, upr = headline$high %||% NA)
  }
  do.call(rbind, lapply(seq_len(nrow(arms)), predict_at))
}

check_fit <- function(result, method) {
  if (result$command != "fit") {
    fail(method, "() needs a result of pd_fit(), but this is one of pd_", result$command, "().")
  }
}
