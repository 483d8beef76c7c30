namespace Fisheries.Tests.Support;

/// <summary>A project in ../shared, run as it stands the first time that a test asks for it.</summary>
public abstract class SharedProject(string name, params string[] options) : IDisposable
{
    private readonly Scratch scratch = new();

    internal Outcome Run => field ??= scratch.RunFile(Outside.Shared($"projects/{name}.toml"), options);

    public void Dispose()
    {
        scratch.Dispose();
        GC.SuppressFinalize(this);
    }
}
