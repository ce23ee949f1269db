using System.Runtime.InteropServices;
using System.Text;
using Pure.OptimalDesign.Cli;
using Pure.OptimalDesign.Cli.Output;

WarmUp.BeginFor(args);

using var cancellation = new CancellationTokenSource();

// The first signal stops the work cleanly; a second one ends the process at once.
void Interrupt(PosixSignalContext signal)
{
    signal.Cancel = !cancellation.IsCancellationRequested;
    cancellation.Cancel();
}

using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
if (OperatingSystem.IsWindows())
    Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
var output = OperatingSystem.IsWindows() ? Console.Out : new StandardStream(Unix.StandardOutput);
var messages = OperatingSystem.IsWindows() ? Console.Error : new StandardStream(Unix.StandardError);
var terminal = new Terminal(output, messages, !Console.IsErrorRedirected, cancellation.Token)
{
    BeforeResult = Heap.ReleaseIfLarge,
};
return CommandLine.Run(args, terminal);
