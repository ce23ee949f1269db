using System.Text;
using Microsoft.AspNetCore.Http;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Files.Documents;
using Pure.OptimalDesign.Files.SavedResults;
using Pure.OptimalDesign.Files.Studies;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.App.Server;

/// <summary>
/// What the page asks: a line of JSON with the options and the role, name and size of each file, and then those files' bytes. It is
/// no multipart form, since ASP.NET keeps the larger parts of one on disk. A name is only ever a label.
/// </summary>
internal sealed record Question(Field Options, Input[] Files)
{
    /// <summary>The largest result, with the largest data file and room for the rest.</summary>
    public const int MostBytes = (ResultVerifier.LimitInMegabytes + DataFile.LimitInMegabytes + 1) * Megabyte;

    private const int Megabyte = 1_000_000;

    private static Problem Malformed => new("", "the request is not one that the app's page makes");

    public static async Task<Either<Error, Question>> Read(HttpRequest request)
    {
        if (request.ContentLength is not { } length)
            return Malformed;
        if (length > MostBytes)
            return new Problem("", $"the files are together larger than the limit of {MostBytes / Megabyte} MB");
        var body = new byte[length];
        await request.Body.ReadExactlyAsync(body, request.HttpContext.RequestAborted);
        var lineEnd = Array.IndexOf(body, (byte)'\n');
        return lineEnd is < 0 or > Megabyte
            ? Malformed
            : JsonText
                .Parse(Encoding.UTF8.GetString(body, 0, lineEnd), "the request")
                .Bind(line => Of(Field.Root(line), body.AsMemory(lineEnd + 1)));
    }

    public Either<Error, Input> File(string role) =>
        Array.Find(Files, file => file.Role == role) is { } found ? found : new Problem("", $"no {role} was given");

    /// <summary>A study, whose draws can come only from the files that were sent with it.</summary>
    public Either<Error, StudySource> Study(string role = "study") =>
        from file in File(role).AsQuery()
        from source in StudySource.Parse(InputFile.Text(file.Bytes), file.Path, Purpose.Any, Draws)
        select source with
        {
            Inputs = [file with { Role = "study" }, .. source.Inputs],
        };

    /// <summary>What was read from the options, unless one of them is of the wrong kind.</summary>
    public Either<Error, T> Checked<T>(T read) => Problem.Unless(Options.Problems, () => read);

    private static Either<Error, Question> Of(Field line, ReadOnlyMemory<byte> rest)
    {
        var files = new List<Input>();
        foreach (var file in line["files"].Items())
        {
            if (
                (file["role"].Text(), file["name"].Text(), file["size"].Count()) is not ({ } role, { } name, >= 0 and { } size)
                || size > rest.Length
            )
                return Malformed;
            if (size > LimitInMegabytes(role) * Megabyte)
                return InputFile.TooLarge(name, LimitInMegabytes(role));
            files.Add(new(role, name, rest[..size].ToArray()));
            rest = rest[size..];
        }

        return new Question(Field.Root(line["options"].Element ?? new(1, new Dictionary<string, Element>())), [.. files]);
    }

    private static int LimitInMegabytes(string role) =>
        role switch
        {
            "result" => ResultVerifier.LimitInMegabytes,
            "data" or "draws" => DataFile.LimitInMegabytes,
            _ => StudySource.LimitInMegabytes,
        };

    private Either<Error, Input> Draws(string name) =>
        Array.Find(Files, file => file.Role == "draws" && NameOf(file.Path) == NameOf(name)) is { } sent
            ? sent
            : new Problem("", "the app reads no file by its name; add it with \"Add a file of draws\"", name);

    /// <summary>A browser does not tell a file's folder.</summary>
    private static string NameOf(string path) => path.Split('/', '\\')[^1];
}
