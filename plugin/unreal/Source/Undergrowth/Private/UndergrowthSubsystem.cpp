#include "UndergrowthSubsystem.h"

#include "Engine/World.h"
#include "UndergrowthActor.h"

bool UUndergrowthSubsystem::Start(AUndergrowthActor* Actor, const ug_actor_options& Options,
                                  ug_error& Error)
{
    if (!IsUndergrowthLoaded()) {
        FCStringAnsi::Strncpy(Error.message,
                              "undergrowth.dll did not load; see the plugin's README.md",
                              sizeof Error.message);
        return false;
    }
    Runtime = Runtime ? Runtime : ug_runtime_create(nullptr, &Error);
    if (Runtime && !Builds) {
        ug_world_options WorldOptions = {};
        WorldOptions.size = sizeof WorldOptions;
        WorldOptions.event = &OnEvent;
        WorldOptions.event_user = this;
        WorldOptions.reload_seconds = GIsEditor ? 1 : -1;
        Builds = ug_world_create(Runtime, &WorldOptions, &Error);
    }
    const ug_actor Handle = Builds ? ug_actor_spawn(Builds, &Options, &Error) : ug_actor{};
    if (!Builds || !ug_actor_get(Builds, Handle)) {
        return false;
    }
    if (const ug_actor* Old = Handles.Find(Actor)) {
        ug_actor_destroy(Builds, *Old);
    }
    Handles.Add(Actor, Handle);
    Owners.Add(Handle.index, Actor);
    return true;
}

bool UUndergrowthSubsystem::Has(AUndergrowthActor* Actor) const
{
    return Handles.Contains(Actor);
}

void UUndergrowthSubsystem::OnEvent(void* User, const ug_event* Event)
{
    const UUndergrowthSubsystem* Self = static_cast<UUndergrowthSubsystem*>(User);
    if (AUndergrowthActor* Actor = Self->Owners.FindRef(Event->actor.index).Get()) {
        Actor->Receive(*Event);
    }
}

void UUndergrowthSubsystem::Tick(float DeltaTime)
{
    Super::Tick(DeltaTime);
    for (auto It = Handles.CreateIterator(); It; ++It) {
        AUndergrowthActor* Actor = It.Key().Get();
        if (Actor && Actor->GetRootComponent()->IsRegistered()) {
            Actor->ShowLevels(GetWorld()->ViewLocationsRenderedLastFrame);
        } else {
            ug_actor_destroy(Builds, It.Value());
            It.RemoveCurrent();
        }
    }
    if (Builds) {
        ug_world_tick(Builds, BudgetMs);
    }
}

void UUndergrowthSubsystem::Deinitialize()
{
    if (Builds) {
        ug_world_destroy(Builds);
    }
    if (Runtime) {
        ug_runtime_destroy(Runtime);
    }
    Builds = nullptr;
    Runtime = nullptr;
    Handles.Empty();
    Super::Deinitialize();
}

bool UUndergrowthSubsystem::IsTickableInEditor() const
{
    return true;
}

TStatId UUndergrowthSubsystem::GetStatId() const
{
    RETURN_QUICK_DECLARE_CYCLE_STAT(UUndergrowthSubsystem, STATGROUP_Tickables);
}
