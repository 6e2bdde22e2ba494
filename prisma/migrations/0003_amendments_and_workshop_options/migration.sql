-- AlterTable
ALTER TABLE "Workshop" ADD COLUMN     "hideAdvice" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "showWalkAways" BOOLEAN NOT NULL DEFAULT false;

-- CreateTable
CREATE TABLE "Amendment" (
    "negotiationId" TEXT NOT NULL,
    "seq" INTEGER NOT NULL,
    "studyId" TEXT NOT NULL,

    CONSTRAINT "Amendment_pkey" PRIMARY KEY ("negotiationId","seq")
);

-- AddForeignKey
ALTER TABLE "Amendment" ADD CONSTRAINT "Amendment_negotiationId_fkey" FOREIGN KEY ("negotiationId") REFERENCES "Negotiation"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Amendment" ADD CONSTRAINT "Amendment_studyId_fkey" FOREIGN KEY ("studyId") REFERENCES "Study"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
