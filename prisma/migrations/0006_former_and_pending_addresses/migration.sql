-- AlterTable
ALTER TABLE "User" ADD COLUMN     "formerEmail" TEXT,
ADD COLUMN     "pendingEmail" TEXT;

-- CreateIndex
CREATE INDEX "User_formerEmail_idx" ON "User"("formerEmail");
