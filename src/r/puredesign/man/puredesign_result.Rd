\name{puredesign_result}
\alias{puredesign_result}
\alias{print.puredesign_result}
\alias{as.data.frame.puredesign_result}
\title{Results}
\description{
  A result is a list with the structure of the command's JSON. An array of records is a data frame, whose columns may be
  lists or data frames themselves. A number that does not exist is \code{NA} in a data frame, and \code{NULL} elsewhere.
}
\usage{
\method{print}{puredesign_result}(x, digits = 4, ...)

\method{as.data.frame}{puredesign_result}(x, ...)
}
\arguments{
  \item{x}{A result.}
  \item{digits}{The significant digits in tables.}
  \item{...}{Not used.}
}
\details{
  \tabular{lll}{
    \strong{From} \tab \strong{Main entries} \tab \strong{A row for each} \cr
    \code{pd_plan} \tab \code{design}, \code{analysis}, \code{listed}, \code{unlisted} \tab dose \cr
    \code{pd_size} \tab \code{designs} \tab design \cr
    \code{pd_optimize} \tab \code{design}, \code{criterion}, \code{finite_sample} \tab dose \cr
    \code{pd_refine} \tab \code{design}, \code{designs} \tab dose \cr
    \code{pd_evaluate} \tab \code{designs} \tab design \cr
    \code{pd_simulate} \tab \code{cells}, \code{ranking}, \code{truths} \tab cell \cr
    \code{pd_fit} \tab \code{test}, \code{headline}, \code{estimates}, \code{intervals} \tab candidate \cr
    \code{pd_verify} \tab \code{passed}, \code{checks} \tab check
  }
  \code{cells$truth} counts from 0. \code{study} is the whole study with its defaults, and can be given to any function.

  \code{notices} has a row for each of \code{warnings}, with a \code{code} that a script can test, such as \code{"on-bound"}.

  A result keeps the exact JSON and a copy of its input in attributes. So \code{saveRDS} saves the subjects' data with it,
  whereas \code{\link{pd_save}} saves their summaries at each dose.
}
\value{
  \code{print} returns \code{x}, invisibly. \code{as.data.frame} returns the main table, with the rows that are given above.
}
