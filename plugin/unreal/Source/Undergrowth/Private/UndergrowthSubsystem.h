#pragma once

#include "CoreMinimal.h"
#include "Subsystems/WorldSubsystem.h"
#include <undergrowth/plugin.h>
#include "UndergrowthSubsystem.generated.h"

class AUndergrowthActor;

bool IsUndergrowthLoaded();

/** Owns a world's background builds, and hands their sections to its actors. */
UCLASS(Config = Game)
class UUndergrowthSubsystem : public UTickableWorldSubsystem
{
    GENERATED_BODY()

public:
    /** Replaces the actor's build. */
    bool Start(AUndergrowthActor* Actor, const ug_actor_options& Options, ug_error& Error);
    bool Has(AUndergrowthActor* Actor) const;

    virtual void Deinitialize() override;
    virtual void Tick(float DeltaTime) override;
    virtual bool IsTickableInEditor() const override;
    virtual TStatId GetStatId() const override;

    /** After this many milliseconds of a frame, further sections wait for the next. */
    UPROPERTY(Config)
    float BudgetMs = 2;

private:
    static void OnEvent(void* User, const ug_event* Event);

    ug_runtime* Runtime = nullptr;
    ug_world* Builds = nullptr;
    TMap<TWeakObjectPtr<AUndergrowthActor>, ug_actor> Handles;
    TMap<uint32, TWeakObjectPtr<AUndergrowthActor>> Owners; // by a handle's index
};
