using Microsoft.AspNetCore.Http;

namespace Pure.OptimalDesign.App.Server;

/// <summary>The files of the folder "page", which are built into the assembly. No name leads to the disk.</summary>
internal static class Assets
{
    public const string Absent = "The app has no such page.";

    private const string Page = "index.html";

    /// <summary>Where the page needs the token, in the addresses of its other files.</summary>
    private const string TokenMark = "{token}";

    public static async Task Send(HttpContext context, string name, string token)
    {
        var file = name.Length == 0 ? Page : name;
        var assembly = typeof(Assets).Assembly;
        if (!assembly.GetManifestResourceNames().Contains(file))
        {
            await Refuse(context, StatusCodes.Status404NotFound, Absent);
            return;
        }

        using var reader = new StreamReader(assembly.GetManifestResourceStream(file)!);
        var text = await reader.ReadToEndAsync();
        context.Response.ContentType = $"{TypeOf(file)}; charset=utf-8";
        await context.Response.WriteAsync(file == Page ? text.Replace(TokenMark, token, StringComparison.Ordinal) : text);
    }

    public static Task Refuse(HttpContext context, int status, string reason)
    {
        context.Response.StatusCode = status;
        context.Response.ContentType = "text/plain; charset=utf-8";
        return context.Response.WriteAsync(reason);
    }

    private static string TypeOf(string file) =>
        Path.GetExtension(file) switch
        {
            ".html" => "text/html",
            ".css" => "text/css",
            ".svg" => "image/svg+xml",
            _ => "text/javascript",
        };
}
