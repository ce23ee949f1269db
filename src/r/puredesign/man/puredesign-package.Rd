\name{puredesign-package}
\alias{puredesign-package}
\alias{puredesign}
\alias{pd_available}
\docType{package}
\title{Optimal Designs for Dose Finding with Model Averaging}
\description{
  Plan a study with \code{\link{pd_plan}}, \code{\link{pd_size}}, \code{\link{pd_optimize}} and \code{\link{pd_refine}}, and analyse it with
  \code{\link{pd_fit}}. Each function runs the \command{puredesign} command, which does all the computing.
}
\usage{
pd_available()
}
\value{
  \code{pd_available} says whether the command is found.
}
\section{The command}{
  It is the file that the environment variable \env{PUREDESIGN} names. Without that variable, it is looked for on the path.

  Bad input is an error of class \code{puredesign_error}, and each warning has the class \code{puredesign_warning}. Both are
  in the command's words, so \option{--where} in a message means the argument \code{where}.
}
\section{A study as a list}{
  The list has the keys of a study file, with a named list for each table. \command{puredesign init} prints a commented
  study, and the project's manual has every key.
  \itemize{
    \item A named vector may stand for a table, as in \code{prior = c(e0 = 0, emax = 1, ed50 = 25)}.
    \item \code{candidates}, \code{doses$min_weight} and \code{simulation$truths} are lists of tables, or data frames in
      which \code{NA} leaves a key out.
    \item \code{prior$draws} is a data frame, a matrix with column names, or a path from the working directory.
    \item A curve may be a one-sided formula, as in \code{~ a * x / (k + x)}.
    \item \code{NULL} leaves a key out, and \code{list()} is an empty table.
  }
}
\examples{
pd_available()
}
