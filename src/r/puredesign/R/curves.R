# Turns a Mods object of DoseFinding into a study's curves.
# Such an object is a list with an entry for each shape: all its parameters, as a vector or with a row for each guess.

# These are the parameters in the order that an entry has where it does not name them.
mods_shapes <- list(
  linear = list(curve = "linear", parameters = c("e0", "delta")),
  linlog = list(curve = "log-linear", parameters = c("e0", "delta"), constant = "off"),
  quadratic = list(curve = "quadratic", parameters = c("e0", "b1", "b2")),
  emax = list(curve = "emax", parameters = c("e0", "emax", "ed50")),
  sigEmax = list(curve = "sigmoid-emax", parameters = c("e0", "emax", "ed50", "h")),
  exponential = list(curve = "exponential", parameters = c("e0", "e1", "delta")),
  logistic = list(curve = "logistic", parameters = c("e0", "emax", "ed50", "delta")),
  betaMod = list(curve = "beta", parameters = c("e0", "emax", "delta1", "delta2"), constant = "scal")
)

pd_curves <- function(mods) {
  if (!inherits(mods, "Mods")) {
    fail("`mods` must be an object from DoseFinding::Mods(), not ", kind_of(mods), ".")
  }
  unknown <- setdiff(names(mods), names(mods_shapes))
  if (length(unknown) > 0) {
    fail("puredesign has no curve for ", toString(unknown), ". Its shapes are ", toString(names(mods_shapes)), ".")
  }
  guesses <- sapply(names(mods), guesses_of, mods = mods, simplify = FALSE)
  curves <- Map(curve_of, names(guesses), guesses, MoreArgs = list(mods = mods))
  with_equal_guesses(curves, vapply(guesses, nrow, 0))
}

guesses_of <- function(name, mods) {
  parameters <- mods_shapes[[name]]$parameters
  guesses <- rbind(mods[[name]])
  if (!is.numeric(guesses) || ncol(guesses) != length(parameters)) {
    fail("`mods`: each guess of ", name, " must have the parameters ", toString(parameters), ".")
  }
  colnames(guesses) <- column_parameters(colnames(guesses) %||% character(ncol(guesses)), parameters, name)
  rownames(guesses) <- NULL
  as.data.frame(guesses[, parameters, drop = FALSE])
}

# As with the arguments of a call, names come first, and the other columns take the other parameters in order.
column_parameters <- function(names, parameters, shape) {
  matched <- parameters[match(tolower(names), parameters)]
  if (anyDuplicated(matched, incomparables = NA)) {
    fail("`mods`: ", shape, " names a parameter twice.")
  }
  matched[is.na(matched)] <- setdiff(parameters, matched)
  matched
}

curve_of <- function(name, guesses, mods) {
  shape <- mods_shapes[[name]]
  curve <- list(curve = shape$curve)
  if (!is.null(shape$constant)) {
    curve$constants <- attributes(mods)[shape$constant]
  }
  # Draws keep the parameters of a guess together, where lists of values would be crossed.
  curve$prior <- if (nrow(guesses) == 1) as.list(guesses) else list(draws = guesses)
  curve
}

# A mean over the guesses counts each once, whereas a study's default counts each curve once.
with_equal_guesses <- function(curves, counts) {
  if (all(counts == counts[1])) {
    return(curves)
  }
  Map(function(curve, share) c(curve, probability = share), curves, counts / sum(counts))
}
