using System.Diagnostics;
using Fisheries.Formats.Files;
using Fisheries.Spatial.Findings;

namespace Fisheries.Formats.Gdal;

/// <summary>Runs GDAL's programs, for the formats and coordinate systems that are not built in. No shell is involved, so users' text stays text.</summary>
internal static class GdalPrograms
{
    private static readonly TimeSpan LongestRun = TimeSpan.FromMinutes(10);

    /// <summary>The bytes of the file that a program writes. Null after an error.</summary>
    /// <param name="why">Why it is needed, as a clause.</param>
    /// <param name="instead">What the user can do without it.</param>
    /// <param name="arguments">Given the path to write.</param>
    public static byte[]? Convert(string program, Place place, string why, string instead, Func<string, IEnumerable<string>> arguments, InputFiles files)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("fishgis-");
        try
        {
            var output = new InputFile($"The converted {place.File}", Path.Combine(folder.FullName, "converted"), place);
            return Run(program, place, why, instead, arguments(output.FullPath), "", files) is null ? null : new InputFiles(files.Findings, files.Cancellation).ReadBytes(output);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>What a program prints. Null after an error.</summary>
    public static string? Run(string program, Place place, string why, string instead, IEnumerable<string> arguments, string input, InputFiles files)
    {
        if (files.Confinement is not null)
        {
            files.Findings.Error(place, $"{why}, and the service starts no outside program to read it.", $"Run the project with the command, or {instead}.");
            return null;
        }

        if (Find(program) is not { } path)
        {
            files.Findings.Error(place, $"{why}, and GDAL's {program} is not on the PATH.", $"Install GDAL (it comes with QGIS; on Debian and Ubuntu it is gdal-bin), or {instead}.");
            return null;
        }

        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(files.Cancellation);
        deadline.CancelAfter(LongestRun);
        using Process process = Process.Start(new ProcessStartInfo(path, arguments) { RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true })
            ?? throw new InvalidOperationException($"{program} did not start.");
        using CancellationTokenRegistration stop = deadline.Token.Register(process.Kill);
        (Task<string> output, Task<string> error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        try
        {
            process.StandardInput.Write(input);
            process.StandardInput.Close();
        }
        catch (IOException)
        {
            // It ended without reading; its exit code and message say why.
        }

        process.WaitForExit();
        files.Cancellation.ThrowIfCancellationRequested();
        string[] complaints = error.Result.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        string? fault = Array.Find(complaints, line => line.StartsWith("ERROR", StringComparison.Ordinal));
        if (process.ExitCode == 0 && fault is null)
        {
            files.Findings.Note($"{why}, so GDAL's {program} was used.", place);
            return output.Result;
        }

        string said = deadline.IsCancellationRequested ? $"it took over {LongestRun.TotalMinutes} minutes" : fault ?? string.Join(' ', complaints.Take(2));
        files.Findings.Error(place, $"{why}, and GDAL's {program} failed too: {said[..Math.Min(said.Length, 300)].TrimEnd('.')}.", $"Check the file, or {instead}.");
        return null;
    }

    /// <summary>Only whole paths count, so a program that lies beside the user's data is never run.</summary>
    private static string? Find(string program) => (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Where(Path.IsPathFullyQualified)
        .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? program + ".exe" : program)).FirstOrDefault(File.Exists);
}
