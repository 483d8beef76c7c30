using System.Runtime.InteropServices;

namespace Fisheries.Cli;

internal static class Program
{
    private static int Main(string[] args)
    {
        using var cancellation = new CancellationTokenSource();
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Cancel);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Cancel);
        return new Commands(Console.Out, Console.Error, !Console.IsErrorRedirected).Execute(args, cancellation.Token);

        // The first Ctrl-C lets the run clean up; a second ends it at once.
        void Cancel(PosixSignalContext signal)
        {
            signal.Cancel = !cancellation.IsCancellationRequested;
            cancellation.Cancel();
        }
    }
}
