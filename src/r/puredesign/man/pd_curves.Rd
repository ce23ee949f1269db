\name{pd_curves}
\alias{pd_curves}
\title{Curves from DoseFinding's Shapes}
\description{
  Turns a \code{Mods} object of the package \pkg{DoseFinding} into the \code{curves} of a \link[=puredesign]{study}.
}
\usage{
pd_curves(mods)
}
\arguments{
  \item{mods}{A \code{Mods} object with any of the shapes \code{linear}, \code{linlog}, \code{quadratic}, \code{emax},
    \code{sigEmax}, \code{exponential}, \code{logistic} and \code{betaMod}. \code{linInt} is refused.}
}
\details{
  Each shape becomes one curve of the same name, and is fitted once. Its guesses become its prior, and each has a contrast in
  the test. All guesses are equally likely.

  The priors hold every parameter, so they carry the placebo response, the size of the effect and its direction. The study
  needs no \code{effect}; if it has one, that rescales the curves. The study must still give its \code{doses}.
}
\value{
  A named list with an entry for each shape. An entry can be edited, for instance to add \code{bounds}.
}
\examples{
\dontrun{
doses <- c(0, 25, 50, 100)
mods <- DoseFinding::Mods(emax = c(5, 25), linear = NULL, doses = doses, maxEff = 0.6)
pd_size(list(
  model = list(variance = 1),
  doses = list(levels = doses),
  target = list(kind = "ed", alpha = 0.5),
  test = list(alpha = 0.025, power = 0.8),
  curves = pd_curves(mods)
))
}
}
