using System.Management.Automation;
using System.Reflection;
using System.Runtime.Loader;

namespace Predispatch.PowerShell;

/// <summary>
/// Loads the formats assembly and its libraries in a context of their own, so that they never clash with another
/// module's versions.
/// </summary>
public sealed class PrivateDependencies : IModuleAssemblyInitializer, IModuleAssemblyCleanup
{
    private static readonly PrivateContext Context = new();
    private static readonly Lock Gate = new();
    private static int _imports;

    public void OnImport()
    {
        // Runspaces import and remove the module on their own, but share one hook.
        lock (Gate)
        {
            if (_imports++ == 0)
            {
                AssemblyLoadContext.Default.Resolving += Resolve;
            }
        }
    }

    public void OnRemove(PSModuleInfo psModuleInfo)
    {
        lock (Gate)
        {
            if (_imports > 0 && --_imports == 0)
            {
                AssemblyLoadContext.Default.Resolving -= Resolve;
            }
        }
    }

    private static Assembly? Resolve(AssemblyLoadContext requester, AssemblyName name) =>
        name.Name is "Predispatch.Formats" or "MathNet.Numerics" ? Context.LoadFromAssemblyName(name) : null;

    private sealed class PrivateContext() : AssemblyLoadContext("Predispatch")
    {
        private static readonly string Folder =
            Path.Combine(Path.GetDirectoryName(typeof(PrivateContext).Assembly.Location)!, "lib");

        protected override Assembly? Load(AssemblyName assemblyName)
        {
            string path = Path.Combine(Folder, $"{assemblyName.Name}.dll");
            return File.Exists(path) ? LoadFromAssemblyPath(path) : null;
        }
    }
}
