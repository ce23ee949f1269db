\name{methods}
\alias{summary.puredesign_result}
\alias{print.summary.puredesign_result}
\alias{plot.puredesign_result}
\alias{coef.puredesign_result}
\alias{confint.puredesign_result}
\alias{predict.puredesign_result}
\title{The Usual Methods for a Result}
\description{
  \code{summary} gives the main table and figures. \code{plot} draws an allocation, the power over n, simulated errors, or the
  data with the fitted means. \code{coef}, \code{confint} and \code{predict} are for a result of \code{\link{pd_fit}}.
}
\usage{
\method{summary}{puredesign_result}(object, ...)

\method{print}{summary.puredesign_result}(x, digits = 4, ...)

\method{plot}{puredesign_result}(x, ...)

\method{coef}{puredesign_result}(object, candidate = NULL, ...)

\method{confint}{puredesign_result}(object, parm = "target", level = 0.95, ...)

\method{predict}{puredesign_result}(object, newdata = NULL, interval = FALSE, ...)
}
\arguments{
  \item{object, x}{A \link[=puredesign_result]{result}, or its summary.}
  \item{digits}{The significant digits in tables.}
  \item{candidate}{The name of one candidate.}
  \item{parm, level}{Only these values are possible.}
  \item{newdata}{Doses, or a data frame with \code{dose} and the study's factors. By default, the doses of the data.}
  \item{interval}{Whether to add 95\% limits.}
  \item{...}{For \code{plot}, graphical parameters. Otherwise not used.}
}
\details{
  For each row of \code{newdata}, the data are fitted again with the mean response there as the target. Its limits then follow
  the profile likelihood. Its weights differ from those of the first fit only where a candidate had no estimate in that.
}
\value{
  \code{coef} gives a named vector for one candidate, and else a matrix with a row for each. \code{confint} gives a matrix with
  one row, and warns if a side is open. \code{predict} gives the averaged mean responses, or with \code{interval} a matrix with
  the columns \code{fit}, \code{lwr} and \code{upr}.
}
