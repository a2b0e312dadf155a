#include "UndergrowthSubsystem.h"

#include "Engine/World.h"
#include "Interfaces/IPluginManager.h"
#include "Misc/Paths.h"
#include "Modules/ModuleManager.h"
#include "UndergrowthActor.h"

IMPLEMENT_MODULE(FDefaultModuleImpl, Undergrowth)

void UUndergrowthSubsystem::Initialize(FSubsystemCollectionBase& Collection)
{
    Super::Initialize(Collection);
    ug_world_options Options = {sizeof Options};
    Options.reload_seconds = GIsEditor ? 1 : -1;
    Options.event_user = this;
    Options.event = [](void* Self, const ug_event* Event) {
        const FOwner* Owner =
            static_cast<UUndergrowthSubsystem*>(Self)->Owners.Find(Event->actor.index);
        if (Owner && Owner->Actor.IsValid()) {
            Owner->Actor->Receive(*Event);
        }
    };
    const FTCHARToUTF8 Library(*FPaths::ConvertRelativePathToFull(
        IPluginManager::Get().FindPlugin(TEXT("Undergrowth"))->GetBaseDir() / TEXT("Resources")));
    const char* const Folders[] = {Library.Get(), nullptr};
    ug_runtime_options RuntimeOptions = {sizeof RuntimeOptions};
    RuntimeOptions.folders = Folders;
    Runtime = ug_runtime_create(&RuntimeOptions, nullptr);
    Builds = ug_world_create(Runtime, &Options, nullptr);
}

void UUndergrowthSubsystem::Tick(float DeltaTime)
{
    Super::Tick(DeltaTime);
    for (auto It = Owners.CreateIterator(); It; ++It) {
        AUndergrowthActor* Actor = It.Value().Actor.Get();
        if (Actor && Actor->GetRootComponent()->IsRegistered()) {
            Actor->ShowLevels(GetWorld()->ViewLocationsRenderedLastFrame);
        } else {
            ug_actor_destroy(Builds, It.Value().Handle);
            It.RemoveCurrent();
        }
    }
    ug_world_tick(Builds, BudgetMs);
}

void UUndergrowthSubsystem::Deinitialize()
{
    ug_world_destroy(Builds);
    ug_runtime_destroy(Runtime);
    Builds = nullptr;
    Super::Deinitialize();
}

TStatId UUndergrowthSubsystem::GetStatId() const
{
    RETURN_QUICK_DECLARE_CYCLE_STAT(UUndergrowthSubsystem, STATGROUP_Tickables);
}
