namespace Pure.OptimalDesign.Cli;

// Inside the namespace, so that Option is a command-line option and not LanguageExt's.
using System.CommandLine;

/// <summary>Finds what the parser lets pass: it takes any word for a file's name, even an option or a misspelt one.</summary>
internal static class OptionSpelling
{
    /// <summary>The faults among the arguments, as sentences.</summary>
    public static IEnumerable<string> Faults(string[] arguments, Command command, Command root)
    {
        Option[] options = [.. command.Options, .. root.Options.Where(option => option.Recursive && command != root)];
        Option? Named(string word) => Array.Find(options, option => option.Name == word || option.Aliases.Contains(word));

        // After "--", every word is a file.
        string[] words = [.. arguments.TakeWhile(word => word != "--")];
        for (var i = 0; i < words.Length; i++)
        {
            var name = words[i].Split('=', ':')[0];
            var option = Named(name);
            if (option is null && LooksLikeOption(words[i]))
                yield return $"{Words.Quote(name)} is not an option of {command.Name}.{Suggestion(name, options)}";
            if (option is not { Arity.MinimumNumberOfValues: > 0 } || name != words[i] || i + 1 == words.Length)
                continue;
            if (words[i + 1].StartsWith("--", StringComparison.Ordinal) || Named(words[i + 1]) is not null)
                yield return $"{name} needs {option.HelpName ?? "a value"}, but is followed by the option {words[i + 1]}.";
            else
                i++;
        }
    }

    private static bool LooksLikeOption(string word) =>
        word is ['-', var second, ..] && (second == '-' || char.IsLetter(second)) && !File.Exists(word);

    private static string Suggestion(string word, Option[] options)
    {
        var name = $"--{word.TrimStart('-')}";
        var known = Array.ConvertAll(options, option => option.Name);
        var nearest =
            Array.Find(known, one => name.Length > 2 && one.StartsWith(name, StringComparison.OrdinalIgnoreCase))
            ?? Words.Nearest(name, known);
        return nearest is null ? "" : $" Did you mean {nearest}?";
    }
}
