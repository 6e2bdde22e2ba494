-- CreateTable
CREATE TABLE "WorkshopCommand" (
    "workshopId" TEXT NOT NULL,
    "commandId" TEXT NOT NULL,
    "plan" TEXT,

    CONSTRAINT "WorkshopCommand_pkey" PRIMARY KEY ("workshopId","commandId")
);

-- AddForeignKey
ALTER TABLE "WorkshopCommand" ADD CONSTRAINT "WorkshopCommand_workshopId_fkey" FOREIGN KEY ("workshopId") REFERENCES "Workshop"("id") ON DELETE CASCADE ON UPDATE CASCADE;
