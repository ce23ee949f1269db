using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace Pure.OptimalDesign.App.Server;

/// <summary>
/// Admits only the app's own page. The token is the query of the page's address, and the first folder of every other. It is in no
/// cookie, since a browser would send that to every port.
/// </summary>
internal sealed class Guard
{
    public const string TokenName = "token";

    public const string Refusal =
        "Open the address that \"puredesign serve\" printed when it last started. Your study is kept in this browser.";

    /// <summary>160 bits.</summary>
    private const int TokenDigits = 40;

    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    public string Token { get; } = RandomNumberGenerator.GetHexString(TokenDigits, lowercase: true);

    public static void Harden(IHeaderDictionary headers)
    {
        headers.ContentSecurityPolicy = Policy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";

        // Under "no-referrer", a browser would withhold the Origin of the page's own requests too.
        headers["Referrer-Policy"] = "same-origin";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";
        headers["Cross-Origin-Opener-Policy"] = "same-origin";
    }

    /// <param name="context">A request.</param>
    /// <param name="name">What it asks for; empty for the page.</param>
    public bool Admits(HttpContext context, out string name)
    {
        var request = context.Request;
        (var token, name) = request.Path.Value?.Split('/', 3) is ["", var folder, var rest]
            ? (folder, rest)
            : (request.Query[TokenName].ToString(), request.Path.Value?.TrimStart('/') ?? "");
        var hasToken = CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(token), Encoding.UTF8.GetBytes(Token));

        // A site can point a name of its own at this machine, and its page would then count as ours.
        const int DefaultPort = 80;
        var isOwnHost =
            request.Host.Host is "127.0.0.1" or "localhost" && (request.Host.Port ?? DefaultPort) == context.Connection.LocalPort;
        var isOwnOrigin = request.Headers.Origin.Count == 0 || request.Headers.Origin == $"http://{request.Host}";
        return hasToken && isOwnHost && isOwnOrigin;
    }
}
