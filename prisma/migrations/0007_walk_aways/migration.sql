-- Walk-aways get a table of their own, so that naming one adds nothing to the history.
CREATE TABLE "WalkAway" (
    "negotiationId" TEXT NOT NULL,
    "revision" INTEGER NOT NULL,
    "seq" INTEGER NOT NULL,
    "actorId" TEXT NOT NULL,
    "commandId" TEXT,
    "named" TEXT NOT NULL,

    CONSTRAINT "WalkAway_pkey" PRIMARY KEY ("negotiationId","revision")
);

CREATE UNIQUE INDEX "WalkAway_negotiationId_actorId_commandId_key" ON "WalkAway"("negotiationId", "actorId", "commandId");

ALTER TABLE "WalkAway" ADD CONSTRAINT "WalkAway_negotiationId_fkey" FOREIGN KEY ("negotiationId") REFERENCES "Negotiation"("id") ON DELETE CASCADE ON UPDATE CASCADE;
