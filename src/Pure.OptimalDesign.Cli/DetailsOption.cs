namespace Pure.OptimalDesign.Cli;

// Inside the namespace, so that Option is a command-line option and not LanguageExt's.
using System.CommandLine;

/// <summary>The flag of a command that prints only its answer by default.</summary>
internal sealed class DetailsOption : Option<bool>
{
    public DetailsOption()
        : base("--details") => Description = "Print the paragraph for the protocol and all the evidence, beside the answer.";
}
