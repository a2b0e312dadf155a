#pragma once

#include "CoreMinimal.h"
#include "Subsystems/WorldSubsystem.h"
#include <undergrowth/plugin.h>
#include "UndergrowthSubsystem.generated.h"

class AUndergrowthActor;

/** Owns a world's background builds, and hands their sections to its actors. */
UCLASS(Config = Game)
class UUndergrowthSubsystem : public UTickableWorldSubsystem
{
    GENERATED_BODY()

public:
    virtual void Initialize(FSubsystemCollectionBase& Collection) override;
    virtual void Deinitialize() override;
    virtual void Tick(float DeltaTime) override;
    virtual bool IsTickableInEditor() const override
    {
        return true;
    }
    virtual TStatId GetStatId() const override;

    /** After this many milliseconds of a frame, further sections wait for the next. */
    UPROPERTY(Config)
    float BudgetMs = 2;

    struct FOwner {
        ug_actor Handle;
        TWeakObjectPtr<AUndergrowthActor> Actor;
    };

    ug_runtime* Runtime = nullptr;
    ug_world* Builds = nullptr;  // the library takes a null one as an error, not a crash
    TMap<uint32, FOwner> Owners; // by a handle's index
};
