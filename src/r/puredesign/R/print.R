# Prints the main findings of a result. The page of pd_report() has them all, in words.

print.puredesign_result <- function(x, digits = 4, ...) {
  layout <- layouts[[x$command]]
  say(paste(Filter(nzchar, c(layout$title, x$study$title)), collapse = ": "))
  for (block in Filter(function(block) any(lengths(block) > 0), layout$blocks(x))) {
    cat("\n")
    print_block(block, digits)
  }
  for (warning in x$warnings) {
    cat("\n")
    say(paste("Warning:", warning))
  }
  invisible(x)
}

# A block is a list of sentences and tables.
print_block <- function(block, digits) {
  for (part in block) {
    if (is.data.frame(part)) {
      has_values <- !vapply(part, function(column) all(is.na(column)), NA)
      print(part[has_values], digits = digits, row.names = FALSE)
    } else {
      say(part)
    }
  }
}

say <- function(sentences) {
  if (length(sentences) > 0) {
    writeLines(strwrap(sentences))
  }
}

# No sentence, if the result lacks one of its values.
sentence <- function(template, ...) {
  do.call(sprintf, c(template, lapply(list(...), format_numbers)))
}

titled <- function(title, table) {
  if (NROW(table) > 0) list(title, table)
}

optimize_blocks <- function(x) {
  list(
    list(design_table(x$design)),
    list(
      sentence("Criterion: %s.", x$criterion$value),
      sentence("Root mean squared error in large samples: %s.", x$criterion$rmse),
      sentence("Worst efficiency over the prior: %s.", x$maximin$worst_efficiency),
      power_sentence(x$power),
      condition_sentence(x)
    ),
    titled("The study's own designs, in large samples:", listed_table(x$designs)),
    check_block(x$finite_sample)
  )
}

condition_sentence <- function(x) {
  if (x$stop_reason == "singular-optimum") {
    return("The optimum is singular, and this design comes close to it.")
  }
  if (x$condition$holds) {
    return("The necessary condition for optimality holds.")
  }
  sentence("The necessary condition for optimality does not hold; the search ended as \"%s\".", x$stop_reason)
}

power_sentence <- function(power) {
  c(
    sentence("Power: %s at least, and %s on average.", power$min, power$mean),
    sentence("Assurance over the whole prior: %s.", own_assurance(power)),
    sentence("In simulated trials: %s.", power$simulated)
  )
}

sensitivity_block <- function(sensitivity) {
  titled("The power at multiples of the planned effect and standard deviation:", sensitivity_table(sensitivity))
}

check_block <- function(check) {
  if (is.null(check)) {
    return(NULL)
  }
  verdicts <- c(
    better = "At this sample size, the design is better than those below.",
    worse = "At this sample size, the design is worse than one of those below. Use pd_refine().",
    unclear = "At this sample size, it is unclear whether the design is better than those below."
  )
  error <- sentence("Its simulated mean squared error is %s (standard error %s).", check$mse, check$mse_se)
  list(paste(verdicts[[check$verdict]], error), simulated_table(check$designs))
}

evaluate_blocks <- function(x) {
  list(list(listed_table(x$designs)), remarks_block(x$designs))
}

remarks_block <- function(designs) {
  errors <- designs$error %||% NA
  violations <- designs$violations %||% list(NULL)
  remarks_on <- function(name, error, violated) sprintf("%s: %s", name, c(error[!is.na(error)], unlist(violated)))
  list(unlist(Map(remarks_on, designs$name, errors, violations)))
}

refine_blocks <- function(x) {
  list(
    list(design_table(x$design)),
    list(power_sentence(x$power), ratio_sentence(x$randomisation$ratio)),
    titled("In simulated trials:", simulated_table(x$designs)),
    if (!x$improved) list("Tuning gave no gain beyond chance over the large-sample optimum.")
  )
}

plan_blocks <- function(x) {
  list(
    list(plan_table(x)),
    list(
      sentence("Randomise %s subjects in blocks of %s.", x$n_randomised, x$randomisation$block),
      power_sentence(x$power),
      sentence("Coverage of the 95%% interval: %s.", x$listed$coverage)
    ),
    titled(
      sentence("Analyse with a tempering of %s, and these weights:", x$analysis$tempering),
      table_of(candidate = x$candidates$name, weight = x$analysis$weights)
    ),
    titled("In simulated trials, beside equal groups with smooth AIC weights:", practice_table(x)),
    sensitivity_block(x$sensitivity)
  )
}

ratio_sentence <- function(ratio) {
  if (!is.null(ratio)) sentence("A simple ratio for randomisation: %s.", paste(ratio, collapse = ":"))
}

size_blocks <- function(x) {
  sizes <- size_table(x$designs)
  is_corrected <- any(sizes[["simulated_n"]] != sizes[["n"]], na.rm = TRUE)
  list(
    list(sizes),
    if (is_corrected) list("Where simulation does not confirm n, go by simulated_n."),
    titled("At n:", allocation_table(x$designs[!is.na(x$designs$n), ])),
    titled("In whole blocks:", blocks_table(x$designs)),
    sensitivity_block(x$sensitivity)
  )
}

simulate_blocks <- function(x) {
  shown <- c("truth", "design", "estimator", "mse", "mse_se", "bias", "coverage", "width", "rejected", "claimed", "failed")
  truths <- table_of(truth = seq_len(nrow(x$truths)) - 1L, curve = x$truths$curve, target = x$truths$target)
  list(
    titled("Over all truths, the best first:", simulated_table(x$ranking)),
    titled("The truths:", cbind(truths, x$truths$parameters)),
    titled(sentence("In %s trials for each truth and design:", x$settings$runs), x$cells[intersect(shown, names(x$cells))])
  )
}

fit_blocks <- function(x) {
  list(
    test_block(x$test),
    if (!is.null(x$estimates)) headline_block(x$headline %||% list(lower_limit = x$lower_limit)),
    if (!is.null(x$estimates)) list("The target, with its 95% interval:", estimate_table(x)),
    titled("The candidates:", candidate_table(x$candidates)),
    titled("Their parameters:", cbind(candidate = x$candidates$name, x$candidates$parameters)),
    titled("The covariates:", x$data$adjusted$coefficients),
    list(source_sentence(x$data))
  )
}

# A result that was saved by an earlier release has only the lower limit.
headline_block <- function(headline) {
  estimate <- headline[["estimate"]]
  lines <- c(
    if (!is.null(estimate)) sentence("The estimate is %s, by the estimator %s.", estimate, headline$estimator),
    if (!is.null(headline$lower_limit)) sentence("One-sided 95%% lower limit: %s.", headline$lower_limit)
  )
  if (length(lines) > 0) list(lines)
}

test_block <- function(test) {
  if (is.null(test)) {
    return(NULL)
  }
  finding <- if (test$significant) "a dose-response signal" else "no dose-response signal"
  sides <- if (identical(test$direction, "both")) "two" else "one"
  list(
    sentence("The data show %s (p = %s, %s-sided level %s).", finding, test$p_value, sides, test$alpha),
    test$contrasts[c("name", "t", "p_value")]
  )
}

source_sentence <- function(data) {
  unused <- unlist(data$source$unused_columns)
  c(
    sentence("Read %s rows, from the columns %s.", data$source$rows, toString(data$source$columns$name)),
    if (data$missing > 0) sentence("Missing responses: %s.", data$missing),
    if (length(unused) > 0) sentence("Columns not used: %s.", toString(unused))
  )
}

verify_blocks <- function(x) {
  failed <- x$checks[!x$checks$passed, c("name", "expected", "obtained", "tolerance")]
  if (x$passed) {
    return(list(list(sentence("Passed: all %s checks.", nrow(x$checks)))))
  }
  list(list(sentence("FAILED: %s of %s checks.", nrow(failed), nrow(x$checks)), failed))
}

layouts <- list(
  plan = list(title = "Plan", blocks = plan_blocks),
  optimize = list(title = "Optimal design", blocks = optimize_blocks),
  evaluate = list(title = "Designs in large samples", blocks = evaluate_blocks),
  refine = list(title = "Refined design", blocks = refine_blocks),
  size = list(title = "Sample size", blocks = size_blocks),
  simulate = list(title = "Simulation", blocks = simulate_blocks),
  fit = list(title = "Model fit", blocks = fit_blocks),
  verify = list(title = "Verification", blocks = verify_blocks)
)
