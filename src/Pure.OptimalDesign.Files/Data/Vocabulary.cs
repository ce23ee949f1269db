namespace Pure.OptimalDesign.Files.Data;

/// <summary>
/// The names that people and programs give to columns, in lower case and without spaces or punctuation. The first of each
/// list is the manual's own, and wins over the others. specs/data-files.md lists them for users.
/// </summary>
internal static class Vocabulary
{
    public static readonly string[] Mean = ["mean", "means", "average", "avg"];

    public static readonly string[] StandardDeviation =
    [
        "sd",
        "std",
        "stdev",
        "stdevs",
        "stdv",
        "sdev",
        "stddev",
        "stddeviation",
        "standarddeviation",
        "standarddev",
    ];

    public static readonly string[] StandardError =
    [
        "se",
        "sem",
        "semean",
        "stderr",
        "sterr",
        "stderror",
        "stderrormean",
        "stderrmean",
        "standarderror",
        "standarderrormean",
        "standarderrorofmean",
        "standarderrorofthemean",
    ];

    public static readonly string[] Variance = ["variance", "var"];

    /// <summary>Words that show a row to be a summary, though they give no standard deviation by themselves.</summary>
    public static readonly string[] OtherSummaries =
    [
        "cv",
        "rsd",
        "ci",
        "ci95",
        "95ci",
        "lcl",
        "ucl",
        "lower",
        "upper",
        "err",
        "error",
        "iqr",
        "median",
        "dev",
        "deviation",
        "spread",
        "sigma",
    ];

    public static readonly string[] Size =
    [
        "n",
        "total",
        "ntotal",
        "totaln",
        "samplesize",
        "groupsize",
        "nobs",
        "ngroup",
        "npergroup",
        "nsubj",
        "npts",
        "nwells",
    ];

    public static readonly string[] Total =
    [
        "total",
        .. Size,
        "totals",
        "trials",
        "tested",
        "exposed",
        "atrisk",
        "examined",
        "denominator",
    ];

    /// <summary>The size of a group in a table of groups; but a subject's own row may have such a column too.</summary>
    public static readonly string[] PerhapsSize =
    [
        "size",
        "count",
        "number",
        "num",
        "freq",
        "frequency",
        "subjects",
        "patients",
        "participants",
        "animals",
        "treated",
        "replicates",
        "reps",
        "nrep",
        "observations",
    ];

    /// <summary>The two outcomes of a binomial response. The first is counted, unless the user picks the other.</summary>
    public static readonly OutcomeNames[] Outcomes =
    [
        new(["responders", "responded"], ["nonresponders", "notresponded"]),
        new(["dead", "deaths", "died", "killed"], ["alive", "live", "survivors", "survived", "surviving"]),
        new(["events"], ["nonevents"]),
        new(["successes", "success"], ["failures", "failure"]),
        new(["affected", "incidence"], ["unaffected"]),
        new(["positive", "positives"], ["negative", "negatives"]),
    ];

    public static readonly string[] Responders = [.. Outcomes.SelectMany(outcome => outcome.Responders)];

    /// <summary>Words that "number of subjects" and "n dead" have beside the one that matters.</summary>
    public static readonly string[] Fillers = ["n", "no", "num", "number", "of"];

    public static readonly string[] Identifiers =
    [
        "id",
        "no",
        "obs",
        "subject",
        "subj",
        "subjid",
        "usubjid",
        "patient",
        "animal",
        "sample",
        "well",
    ];

    /// <summary>Names of a column that tells the subjects of a whole trial apart, so that none should occur twice.</summary>
    public static readonly string[] UniqueSubjects = ["usubjid"];

    /// <summary>Names of one that does so at least within a dose.</summary>
    public static readonly string[] Subjects =
    [
        .. UniqueSubjects,
        .. from noun in new[] { "subject", "subj", "patient", "pat", "participant", "animal", "person", "" }
        from suffix in new[] { "", "id", "no", "number" }
        where noun.Length > 0 || suffix == "id"
        select noun + suffix,
    ];

    /// <summary>Parts of a name for the time over which a count was taken.</summary>
    private static readonly string[] Exposures = ["expos", "follow", "atrisk", "offset", "dur", "time", "year", "yrs"];

    /// <summary>Whole words for that time.</summary>
    private static readonly string[] Durations = ["months", "weeks", "days", "hours", "fu", "py", "tar"];

    /// <summary>Words which show that a time is of something else, or that an exposure is to the drug.</summary>
    private static readonly string[] NoExposures =
    [
        "age",
        "birth",
        "disease",
        "since",
        "diagnosis",
        "year",
        "auc",
        "cmax",
        "conc",
    ];

    /// <summary>Names of a column that numbers the replicate groups of a dose. Their differences are the dispersion.</summary>
    public static readonly string[] Vessels =
    [
        "rep",
        "replicate",
        "tank",
        "litter",
        "cage",
        "pen",
        "vessel",
        "beaker",
        "jar",
        "dish",
        "vial",
    ];

    /// <summary>Beginnings of a word for something that has levels, and is often written as their codes.</summary>
    private static readonly string[] Coded =
    [
        "site",
        "centre",
        "center",
        "clinic",
        "hospital",
        "country",
        "region",
        "strat",
        "batch",
        "plate",
        "block",
        "cohort",
        "operator",
        "invid",
        "race",
        "ethnic",
    ];

    /// <summary>Whole words that say so too.</summary>
    private static readonly string[] Codes = ["id", "code", "lab", "lot", "run"];

    public static readonly string[] Yes = ["true", "y", "yes"],
        No = ["false", "n", "no"];

    /// <summary>Words for a group at dose 0.</summary>
    public static readonly string[] Controls =
    [
        "placebo",
        "pbo",
        "vehicle",
        "veh",
        "control",
        "ctrl",
        "untreated",
        "saline",
        "dmso",
    ];

    /// <summary>Words that may stand beside those, as in "negative control". A positive control has no dose.</summary>
    public static readonly string[] BesideControls = ["negative", "solvent", "group", "only", "0"];

    public static readonly string[] Percent = ["%", "pct", "percent", "percentage"];

    public static readonly string[] Units =
    [
        .. Percent,
        "kg",
        "g",
        "mg",
        "ug",
        "ng",
        "pg",
        "l",
        "dl",
        "ml",
        "ul",
        "m",
        "cm",
        "mm",
        "um",
        "nm",
        "pm",
        "m2",
        "mol",
        "mmol",
        "umol",
        "nmol",
        "iu",
        "u",
        "ppm",
        "ppb",
        "gy",
        "mmhg",
    ];

    /// <summary>They count as units only after another, as in "mg per day".</summary>
    public static readonly string[] Times = ["week", "day", "d", "h", "min"];

    public static bool NamesExposure(string name)
    {
        var words = WordsOf(name);
        var hasPart = Array.Exists(Exposures, part => string.Concat(words).Contains(part, StringComparison.Ordinal));
        return (hasPart || words.Intersect(Durations).Any()) && !words.Intersect(NoExposures).Any();
    }

    /// <summary>A platelet count is no plate.</summary>
    public static bool NamesCodes(string name) =>
        Array.Exists(
            WordsOf(name),
            word =>
                Codes.Contains(word)
                || (
                    !word.StartsWith("platelet", StringComparison.Ordinal)
                    && Array.Exists(Coded, start => word.StartsWith(start, StringComparison.Ordinal))
                )
        );

    public static bool IsAmong(ReadOnlySpan<char> text, string[] words)
    {
        foreach (var word in words)
        {
            if (text.Equals(word, StringComparison.OrdinalIgnoreCase))
                return true;
        }

        return false;
    }

    /// <summary>The words of a name or a unit, in lower case and with one spelling of "micro".</summary>
    public static string[] WordsOf(string text)
    {
        var plain = text.Replace('\u00B5', 'u').Replace('\u03BC', 'u').Replace("%", " % ", StringComparison.Ordinal);
        var spaced = string.Concat(plain.Select(c => char.IsLetterOrDigit(c) || c == '%' ? char.ToLowerInvariant(c) : ' '));
        return Array.ConvertAll(spaced.Split(' ', StringSplitOptions.RemoveEmptyEntries), word => word == "mcg" ? "ug" : word);
    }
}

/// <summary>The names of those who responded, and of those who did not.</summary>
internal sealed record OutcomeNames(string[] Responders, string[] Others);
