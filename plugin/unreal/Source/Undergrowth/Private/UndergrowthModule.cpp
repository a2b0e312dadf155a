#include "CoreMinimal.h"
#include "HAL/PlatformProcess.h"
#include "Interfaces/IPluginManager.h"
#include "Modules/ModuleManager.h"

class FUndergrowthModule : public IModuleInterface
{
public:
    // The library stays loaded, for actors release their results as late as the last collection.
    virtual void StartupModule() override
    {
#if PLATFORM_WINDOWS
        const FString Folder = IPluginManager::Get().FindPlugin(TEXT("Undergrowth"))->GetBaseDir()
                             / TEXT("Source/ThirdParty/UndergrowthLibrary/Win64");
        FPlatformProcess::PushDllDirectory(*Folder);
        bLoaded = FPlatformProcess::GetDllHandle(*(Folder / TEXT("undergrowth.dll"))) != nullptr;
        FPlatformProcess::PopDllDirectory(*Folder);
#endif
    }

    bool bLoaded = true;
};

IMPLEMENT_MODULE(FUndergrowthModule, Undergrowth)

bool IsUndergrowthLoaded()
{
    return FModuleManager::LoadModuleChecked<FUndergrowthModule>("Undergrowth").bLoaded;
}
